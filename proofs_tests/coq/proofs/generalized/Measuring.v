(** Each call of Definition 11 is on a valid matrix with fewer vertices. *)

From Bipmat.proofs.generalized Require Export NullFactors.

Lemma in_entries_outlines C x : In x (entries C) -> In (outline x) (entries (outlines C)).
Proof. unfold outlines. rewrite entries_map. apply in_map. Qed.

Lemma g_row_smaller C row : g_valid C -> 1 < length C -> In row C -> g_smaller [row] C.
Proof.
  intros V L H. assert (Rows : forall r, In r C -> g_valid [r]).
  { intros r Hr. split.
    - apply (row_smaller (outlines C));
        [apply V|unfold outlines; now rewrite map_length|now apply in_map].
    - apply Forall_forall. intros x [|[]]%in_app_iff. apply (valid_in C _ V), in_concat. eauto. }
  split; [auto|]. replace (g_depth C) with (sum (fun r => g_depth [r]) C).
  - apply (term_lt_sum (fun r => g_depth [r])); auto using has_a_vertex.
  - clear. unfold g_depth, total. induction C; [easy|]. rewrite sum_cons, IHC. simpl.
    now rewrite app_nil_r, sum_app.
Qed.

Lemma column_transposed column : column <> [] ->
  g_transpose_rotation (map (fun x => [x]) column) = [map g_rotation column].
Proof. apply (g_rotation_table column [tt] (fun x _ => x)). Qed.

Lemma rows_transposed C : g_transpose_rotation C = map (map g_rotation) (columns C).
Proof. apply columns_map. Qed.

Lemma g_column_smaller C column : g_valid C -> 1 < length (columns C) -> In column (columns C) ->
  g_smaller (map (fun x => [x]) column) C.
Proof.
  intros V L H. destruct (transposes C V) as [VT _ _ Total].
  destruct (g_row_smaller _ (map g_rotation column) VT) as [[VR _ _ Total']%transposes Less];
    rewrite ?rows_transposed, ?map_length; auto using in_map.
  assert (E : g_transpose_rotation [map g_rotation column] = map (fun x => [x]) column).
  { destruct (g_valid_as_table C V) as (q & p & f & -> & T & VE).
    rewrite columns_table in H by apply T.
    apply in_map_iff in H as (j & <- & Hj). unfold g_transpose_rotation. simpl. rewrite !map_map.
    apply map_ext_in. intros i Hi. f_equal. now apply rotates, VE. }
  rewrite <- E. split; [easy|]. unfold g_depth in *. rewrite <- (Total _ vertices_conserved).
  now rewrite (Total' _ vertices_conserved).
Qed.

Lemma smaller_normalize t D C : g_valid C -> g_smaller D (normalize t C) -> g_smaller D C.
Proof.
  intros [_ _ T]%(alike_normalize t) [V L]. split; [easy|]. unfold g_depth in *.
  now rewrite <- (T _ vertices_conserved).
Qed.

Lemma one_entry C x : g_valid C -> entries C = [x] -> C = [[x]].
Proof.
  intros (q & p & f & -> & T & _)%g_valid_as_table. generalize (some_row T) (some_column T).
  destruct q as [|[|q]], p as [|[|p]]; try easy. now intros _ _ [= <-].
Qed.

(** An indecomposable matrix that is not elementary has more than one entry. *)
Lemma g_entry_smaller v t C x : g_valid C -> parting t C = None ->
  is_elementary_matrix (outlines (g_pi v t C)) = false -> In x (entries (g_pi v t C)) ->
    g_smaller [[x]] C.
Proof.
  intros V P. rewrite g_pi_entries. intros Long. rewrite entries_map.
  intros (y & <- & H)%in_map_iff.
  assert (Vy := valid_in C y V H). destruct (g_pi_entry_valid v t y Vy) as [VP Le].
  split; [now apply g_valid_alone|]. unfold g_depth. rewrite total_alone.
  eapply Nat.le_lt_trans, term_lt_sum; eauto using entry_has_a_vertex, valid_in.
  destruct (entries C) as [|z [|]] eqn:E; [easy| |simpl; lia]. exfalso.
  destruct H as [->|[]]. apply one_entry in E as ->; [|easy].
  apply (parting_long t y Vy); [|easy].
  destruct y as [c|Fs]; [|rewrite len_product; now inversion Vy].
  apply andb_false_iff in Long as [Long%Nat.eqb_neq|]; [|easy].
  destruct (pi_entry_valid v c (valid_outline _ Vy)) as [B%len_positive L].
  destruct v; simpl in *; lia.
Qed.

(** The calls that a step makes on C, all in one place. *)
Record calls (t : tie_break) (C N : g_matrix) : Prop := {
  on_factors D : 1 < length (g_factorize t N) -> In D (g_factorize t N) -> g_smaller D C;
  on_rows row : 1 < length N -> In row N -> g_smaller [row] C;
  on_columns column : 1 < length (columns N) -> In column (columns N) ->
    g_smaller (map (fun x => [x]) column) C;
  on_line v x : length (g_factorize t N) <= 1 ->
    is_elementary_matrix (outlines (g_pi v t N)) = false ->
    In x (entries (g_pi v t N)) -> g_smaller [[x]] C;
  on_entries x : length (g_factorize t N) <= 1 -> is_elementary (outline x) = false ->
    In x (entries N) -> g_smaller [[x]] C
}.

Lemma smaller_calls t C : g_valid C -> calls t C (normalize t C).
Proof.
  intros V. assert (N := normalize_valid t C V).
  assert (P : length (g_factorize t (normalize t C)) <= 1 -> parting t (normalize t C) = None).
  { rewrite factorize_of_normal by easy. now apply one_factor. }
  split; intros; apply (smaller_normalize t); auto using g_row_smaller, g_column_smaller.
  - eauto using factor_smaller, g_factorize_factors.
  - eauto using g_entry_smaller.
  - apply (g_entry_smaller AsPrinted t); auto. rewrite <- not_true_iff_false in *. contradict H0.
    now apply (proj1 (forallb_forall _ _) H0), in_entries_outlines.
Qed.

Lemma g_row_descends v t : g_descends (g_row_step v t) (fun _ _ => True).
Proof.
  intros C f []%(smaller_calls t) _. split; [easy|]. intros g H. unfold g_row_step.
  generalize dependent (normalize t C). intros N; intros.
  destruct (Nat.ltb_spec 1 (length (g_factorize t N))); [auto using sum_ext|].
  destruct (Nat.ltb_spec 1 (length N)); [auto using sum_ext|].
  destruct is_elementary_matrix eqn:E; [easy|]. eauto using sum_ext.
Qed.

Lemma g_column_descends v t : g_descends (g_column_step v t) (fun _ _ => True).
Proof.
  intros C f []%(smaller_calls t) _. split; [easy|]. intros g H. unfold g_column_step.
  generalize dependent (normalize t C). intros N; intros.
  destruct (Nat.ltb_spec 1 (length (g_factorize t N))); [auto using sum_ext|].
  destruct (Nat.ltb_spec 1 (length (columns N))); [auto using sum_ext|].
  destruct is_elementary_matrix eqn:E; [easy|]. eauto using sum_ext.
Qed.

Lemma g_entry_descends t : g_descends (g_entry_step t) (fun _ _ => True).
Proof.
  intros C f []%(smaller_calls t) _. split; [easy|]. intros g H. unfold g_entry_step.
  generalize dependent (normalize t C). intros N; intros.
  destruct (Nat.ltb_spec 1 (length (g_factorize t N))); [auto using sum_ext|].
  apply sum_ext. intros x Hx. destruct is_elementary eqn:E; simpl; auto.
Qed.

Definition g_definition_11_terminates v t :=
  conj (g_descent_terminates _ _ (g_row_descends v t) (fun _ => 0))
    (conj (g_descent_terminates _ _ (g_column_descends v t) (fun _ => 0))
       (g_descent_terminates _ _ (g_entry_descends t) (fun _ => 0))).

Definition all_terminate v t :=
  conj (full_terminates t) (conj (g_factorize_terminates t) (g_definition_11_terminates v t)).

Lemma g_row_equation v t C :
  g_valid C -> g_row_dimension v t C = g_row_step v t (g_row_dimension v t) C.
Proof. apply (g_descent_terminates _ _ (g_row_descends v t)). Qed.

Lemma g_column_equation v t C : g_valid C ->
  g_column_dimension v t C = g_column_step v t (g_column_dimension v t) C.
Proof. apply (g_descent_terminates _ _ (g_column_descends v t)). Qed.

Lemma g_entry_equation t C :
  g_valid C -> g_entry_dimension t C = g_entry_step t (g_entry_dimension t) C.
Proof. apply (g_descent_terminates _ _ (g_entry_descends t)). Qed.

Theorem g_entry_closed_form t : forall C, g_valid C -> g_entry_dimension t C = total entry_worth C.
Proof.
  apply g_smaller_ind. intros C V IH. rewrite g_entry_equation by easy. unfold g_entry_step.
  destruct (smaller_calls t C V), (alike_normalize t C V) as [VN _ T].
  rewrite <- (T _ worth_conserved). clear T.
  generalize dependent (normalize t C). intros N; intros.
  destruct (Nat.ltb_spec 1 (length (g_factorize t N))).
  - rewrite <- (factors_total _ _ (g_factorize_factors t N VN) _ worth_conserved).
    auto using sum_ext.
  - apply sum_ext. intros x Hx.
    destruct is_elementary eqn:E; cbn [negb]; [|now rewrite IH, total_alone by auto].
    assert (Vx := valid_in N x VN Hx). rewrite <- elementary_worth by auto using valid_outline.
    now rewrite (elementary_entry x Vx E).
Qed.
