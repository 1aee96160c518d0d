(** One step of Section 6 on a generalized matrix: its factors are valid and can stand for it. *)

From Bipmat.proofs.generalized Require Export Groups.

(** Fs can stand for C in any product, and they share out its vertices. *)
Record factors_of (C : g_matrix) (Fs : list g_matrix) : Prop := {
  factors_are_valid : Forall g_valid Fs;
  factors_compose : composes (outlines C) (map outlines Fs);
  factors_total w : conserved w -> sum (total w) Fs = total w C
}.

Lemma valid_factor C Fs F : factors_of C Fs -> In F Fs -> g_valid F.
Proof. intros [V _ _]. now apply Forall_forall. Qed.

Lemma some_factor C Fs : g_valid C -> factors_of C Fs -> 0 < length Fs.
Proof.
  intros P%has_a_vertex [_ _ T]. unfold g_depth in P. rewrite <- (T _ vertices_conserved) in P.
  destruct Fs; [easy|simpl; lia].
Qed.

Definition g_smaller (D C : g_matrix) : Prop := g_valid D /\ g_depth D < g_depth C.

Lemma factor_smaller C Fs F : factors_of C Fs -> 1 < length Fs -> In F Fs -> g_smaller F C.
Proof.
  intros H L HF. split; [eauto using valid_factor|]. unfold g_depth.
  rewrite <- (factors_total _ _ H _ vertices_conserved). apply term_lt_sum; try easy.
  intros G HG. eauto using has_a_vertex, valid_factor.
Qed.

Lemma pair_smaller C C_1 C_2 : factors_of C [C_1; C_2] -> g_smaller C_1 C /\ g_smaller C_2 C.
Proof. intros H. split; apply (factor_smaller _ _ _ H); simpl; auto. Qed.

Lemma factors_of_itself C : g_valid C -> factors_of C [C].
Proof. intros V. split; [auto|now split|intros; apply Nat.add_0_r]. Qed.

Lemma factors_of_flat_map C Fs g : factors_of C Fs -> (forall F, In F Fs -> factors_of F (g F)) ->
  factors_of C (flat_map g Fs).
Proof.
  intros [V Comp T] H. split.
  - apply Forall_flat_map, Forall_forall, H.
  - rewrite map_flat_map. apply (composes_flat_map _ outlines); [easy|apply H].
  - intros w W. rewrite sum_flat_map, <- T by easy. apply sum_ext. intros F HF. now apply H.
Qed.

Lemma factors_of_app C C_1 C_2 Fs Gs : factors_of C [C_1; C_2] ->
  factors_of C_1 Fs -> factors_of C_2 Gs -> factors_of C (Fs ++ Gs).
Proof.
  intros [_ Comp T] [V_1 Comp_1 T_1] [V_2 Comp_2 T_2]. split; [now apply Forall_app| |].
  - rewrite <- (app_nil_r Gs), !map_app.
    apply (composes_flat_map _ fst snd [(outlines C_1, _); (outlines C_2, _)]); [easy|].
    now intros ? [<-|[<-|[]]].
  - intros w W. rewrite sum_app, T_1, T_2, <- T by easy. unfold sum. simpl. lia.
Qed.

Lemma factors_of_product Fs : valid_entry (Product Fs) -> factors_of [[Product Fs]] Fs.
Proof.
  intros (_ & Fit & V)%valid_product_iff. split; [easy| |].
  - apply composes_alone, fit_weaves; auto using all_outlines_valid.
  - intros w _. now rewrite total_alone, total_product.
Qed.

(** The two factors at a cut *)

Section Factors.
Context {R K : Type} (I : list R) (J : list K) (f : R -> K -> entry) (k : R -> K -> nat).

Definition g_left : g_matrix :=
  flat_map columns (table I J (fun i j => g_left_column (f i j) (k i j))).
Definition g_right : g_matrix :=
  map (@concat _) (table I J (fun i j => g_right_row (f i j) (k i j))).

Context (V : g_valid (table I J f)) (Cut : cut_table I J (outlined f) k).

Let T : valid_table I J (outlined f) := proj1 (proj1 (g_valid_table I J f) V).
Let VE := proj2 (proj1 (g_valid_table I J f) V).

Lemma left_spec_at i j : In i I -> In j J ->
  Forall valid_entry (g_left_column (f i j) (k i j)) /\
  map labels (g_left_column (f i j) (k i j)) = map undivided (left_column (outlined f i j) (k i j)).
Proof.
  intros Hi Hj. apply left_column_spec; [now apply VE|]. generalize (cut_inside Cut i j Hi Hj).
  unfold outlined. lia.
Qed.

(** The left columns of a row have one height, so the left factor is a table too. *)
Lemma g_left_as_table : exists (rows : list (R * nat)) g, rows <> [] /\ g_left = table rows J g /\
  forall j, In j J ->
    map (fun r => g r j) rows = flat_map (fun i => g_left_column (f i j) (k i j)) I.
Proof.
  destruct (inhabited_list _ (some_column T)) as [j0 Hj0].
  set (height i := length (left_blocks (outlined f i j0) (k i j0))).
  set (g r j := nth (snd r) (g_left_column (f (fst r) j) (k (fst r) j)) (Plain null_biblock)).
  assert (Listed : forall i j, In i I -> In j J ->
    g_left_column (f i j) (k i j) = map (fun n => g (i, n) j) (seq 0 (height i))).
  { intros i j Hi Hj. unfold height. rewrite <- (same_blocks I J _ k T Cut j0 Hj0 i j Hi Hj).
    destruct (left_spec_at i j Hi Hj) as [_ E%(f_equal (@length _))].
    rewrite left_column_entries, 3 map_length in E. rewrite <- E. symmetry.
    exact (map_nth_seq (Plain null_biblock) (g_left_column (f i j) (k i j))). }
  exists (flat_map (fun i => map (pair i) (seq 0 (height i))) I), g. split; [|split].
  - generalize (some_row T). destruct I as [|i ?]; [easy|]. intros _. cbn [flat_map].
    unfold height at 1, left_blocks. now rewrite length_EP.
  - unfold g_left, table. rewrite flat_map_map, map_flat_map. apply flat_map_ext_in. intros i Hi.
    rewrite (map_ext_in _ _ _ (fun j => Listed i j Hi)), map_map.
    apply (columns_table J _ (fun j n => g (i, n) j)), T.
  - intros j Hj. rewrite map_flat_map. apply flat_map_ext_in. intros i Hi.
    now rewrite map_map, Listed.
Qed.

Lemma g_left_columns :
  columns g_left = map (fun j => flat_map (fun i => g_left_column (f i j) (k i j)) I) J.
Proof.
  destruct g_left_as_table as (rows & g & N & -> & H). rewrite columns_table by easy.
  now apply map_ext_in.
Qed.

Lemma g_right_rows : g_right = map (fun i => flat_map (fun j => g_right_row (f i j) (k i j)) J) I.
Proof.
  unfold g_right, table. rewrite map_map. apply map_ext. intros i. symmetry.
  apply flat_map_concat_map.
Qed.

Lemma g_left_frame : frame (outlines g_left) = frame (left_factor I J (outlined f) k).
Proof.
  rewrite frame_outlines. unfold frame, g_left, left_factor, table.
  rewrite !flat_map_map, !map_flat_map.
  apply flat_map_ext_in. intros i Hi. rewrite <- !columns_map. f_equal.
  rewrite 2 (map_map _ (map _)).
  apply map_ext_in. intros j Hj. now apply left_spec_at.
Qed.

Lemma g_right_frame : frame (outlines g_right) = frame (right_factor I J (outlined f) k).
Proof.
  rewrite frame_outlines, g_right_rows, right_factor_rows. unfold frame. rewrite 2 map_map.
  apply map_ext_in. intros i Hi. rewrite !map_flat_map. apply flat_map_ext_in. intros j Hj.
  apply right_row_spec; [now apply VE|now apply Cut].
Qed.

Lemma g_left_valid : g_valid g_left.
Proof.
  assert (E : Forall valid_entry (entries g_left)).
  { destruct g_left_as_table as (rows & g & _ & -> & H). apply Forall_table. intros r j Hr Hj.
    revert r Hr. apply Forall_map_in. rewrite H by easy. apply Forall_flat_map, Forall_forall.
    intros i Hi. now apply left_spec_at. }
  split; [|easy]. apply (valid_by_frame _ _ g_left_frame); auto using valid_outlines, valid_left.
Qed.

Lemma g_right_valid : g_valid g_right.
Proof.
  assert (E : Forall valid_entry (entries g_right)).
  { rewrite g_right_rows. apply Forall_concat, Forall_map_in. intros i Hi.
    apply Forall_flat_map, Forall_forall. intros j Hj.
    apply right_row_spec; [now apply VE|now apply Cut]. }
  split; [|easy]. apply (valid_by_frame _ _ g_right_frame); auto using valid_outlines, valid_right.
Qed.

Lemma factors_at_cut : factors_of (table I J f) [g_left; g_right].
Proof.
  split; [auto using g_left_valid, g_right_valid| |].
  - apply composes_frames. cbn [map]. rewrite g_left_frame, g_right_frame, outlines_table.
    apply (composes_frames _ [_; _]), splits_composes. now constructor.
  - intros w W. rewrite !sum_cons, Nat.add_0_r. unfold total.
    destruct g_left_as_table as (rows & g & _ & -> & H). rewrite 2 sum_table, sum_swap.
    rewrite (sum_ext _
      (fun j => sum (fun i => sum (entry_total w) (g_left_column (f i j) (k i j))) I) J)
      by (intros j Hj; now rewrite <- sum_flat_map, <- H, sum_map).
    rewrite sum_swap, g_right_rows. unfold entries.
    rewrite <- flat_map_concat_map, sum_flat_map, <- sum_add.
    apply sum_ext. intros i Hi. rewrite sum_flat_map, <- sum_add. apply sum_ext. intros j Hj.
    symmetry. apply split_total; [easy|now apply VE|now apply Cut].
Qed.
End Factors.

(** The three outcomes of [factor_once] *)

Definition written (C : g_matrix) : option (list g_matrix) :=
  match C with [[Product Fs]] => Some Fs | _ => None end.

Definition parting (t : tie_break) (C : g_matrix) : option (g_matrix * g_matrix) :=
  let E := maximal_equalizer t (outlines C) in
  if is_null_equalizer E then None else Some (g_split t C E).

Lemma factor_once_cases t go_on C : factor_once t go_on C =
  match written C, parting t C with
  | Some Fs, _ => Fs
  | None, None => [C]
  | None, Some (C_1, C_2) => go_on C_1 C_2
  end.
Proof.
  unfold factor_once, parting. generalize (maximal_equalizer t (outlines C)). intros E.
  destruct (is_null_equalizer E), (g_split t C E), C as [|[|[] [|]] [|]]; reflexivity.
Qed.

Lemma written_some C Fs : written C = Some Fs -> C = [[Product Fs]].
Proof. destruct C as [|[|[] [|]] [|]]; now intros [= <-]. Qed.

Lemma parting_cases t {R K} {I : list R} {J : list K} {f} : valid_table I J (outlined f) ->
  (forall l, ~ cut_table I J (outlined f) l) /\ parting t (table I J f) = None
  \/ exists k, @is_outermost_cut t _ _ I J (outlined f) k /\
               parting t (table I J f) = Some (g_left I J f k, g_right I J f k).
Proof.
  intros V. destruct (maximal_equalizer_chain I J _ t V) as (ks & E & Ch & Lead).
  assert (One : forall l, cut_table I J (outlined f) l -> leads I J t ks [l]).
  { intros l L. apply Lead. constructor; [easy|now apply start_before_cut|constructor]. }
  unfold parting. rewrite outlines_table, E, (null_chain t V).
  destruct Ch as [|k ks Cut]; [left|right].
  - split; [|easy]. intros l L%One. inversion L.
  - exists k. split; [split; [easy|]; intros l L%One; now inversion L|]. unfold g_split.
    rewrite map_table, (table_ext I J (fun i j => parting_divider _ _) k), 2 map2_table; [easy|].
    intros i j _ _. destruct t; [easy|]. unfold dividers_of. simpl. rewrite map_app.
    apply last_last.
Qed.

Lemma parting_factors t C C_1 C_2 :
  g_valid C -> parting t C = Some (C_1, C_2) -> factors_of C [C_1; C_2].
Proof.
  intros V. destruct (g_valid_as_table C V) as (q & p & f & -> & T & _).
  destruct (parting_cases t T) as [[_ ->]|(k & [Cut _] & ->)]; intros [= <- <-].
  now apply factors_at_cut.
Qed.

Lemma parting_long t x : valid_entry x -> 1 < len (outline x) -> parting t [[x]] <> None.
Proof.
  intros [T _]%g_valid_alone%(g_valid_table [0] [0] (fun _ _ => x)) L.
  destruct (parting_cases t T) as [[N _]|(k & _ & E)]; [|cbn [table map] in E; congruence].
  destruct (N (fun _ _ => 1)). split; try easy. intros ? ? _ _. unfold outlined. lia.
Qed.

Lemma factor_once_factors t go_on C : g_valid C ->
  (forall C_1 C_2, factors_of C [C_1; C_2] -> factors_of C (go_on C_1 C_2)) ->
  factors_of C (factor_once t go_on C).
Proof.
  intros V H. rewrite factor_once_cases. destruct (written C) as [Fs|] eqn:W.
  - apply written_some in W as ->. apply factors_of_product, (valid_in _ _ V). now left.
  - destruct (parting t C) as [[C_1 C_2]|] eqn:P; eauto using factors_of_itself, parting_factors.
Qed.

Lemma factor_once_ext t g h C : g_valid C ->
  (forall C_1 C_2, factors_of C [C_1; C_2] -> g C_1 C_2 = h C_1 C_2) ->
  factor_once t g C = factor_once t h C.
Proof.
  intros V H. rewrite !factor_once_cases. destruct (written C); [easy|].
  destruct (parting t C) as [[C_1 C_2]|] eqn:P; eauto using parting_factors.
Qed.
