(** Valid entries and matrices: the test that runs, totals, and T-R. *)

From Bipmat.proofs Require Deciding.
From Bipmat.proofs.generalized Require Export Fitting.

Lemma outline_product Fs : outline (Product Fs) = outline_of (map outlines Fs).
Proof. easy. Qed.

Lemma len_product Fs : len (outline (Product Fs)) = length Fs.
Proof. unfold len. simpl. now rewrite !map_length. Qed.

Lemma total_product w Fs : entry_total w (Product Fs) = sum (total w) Fs.
Proof. apply sum_ext. intros F _. unfold total, sum. now rewrite <- entries_map. Qed.

Lemma total_alone w x : total w [[x]] = entry_total w x.
Proof. apply Nat.add_0_r. Qed.

Lemma valid_outline x : valid_entry x -> is_bipartition (outline x).
Proof. now intros [|Fs _ []]. Qed.

Lemma valid_outlines C :
  Forall valid_entry (entries C) -> Forall is_bipartition (entries (outlines C)).
Proof. unfold outlines. rewrite entries_map, Forall_map. apply Forall_impl, valid_outline. Qed.

Lemma valid_in C x : g_valid C -> In x (entries C) -> valid_entry x.
Proof. intros [_ H]. now apply Forall_forall. Qed.

Lemma fitting_valid Fs : fit (map outlines Fs) ->
  (forall F x, In F Fs -> In x (entries F) -> valid_entry x) -> Forall g_valid Fs.
Proof.
  intros Fit V. apply Forall_forall. intros F H.
  assert (Forall valid_entry (entries F)) by (apply Forall_forall; eauto).
  split; [|easy]. apply (fit_valid _ _ Fit); auto using in_map, valid_outlines.
Qed.

Lemma valid_product_iff Fs : valid_entry (Product Fs) <->
  2 <= length Fs /\ fit (map outlines Fs) /\ Forall g_valid Fs.
Proof.
  split; [inversion 1; auto using fitting_valid|]. rewrite Forall_forall. intros (L & Fit & V).
  constructor; eauto using valid_in.
Qed.

Lemma all_outlines_valid Fs : Forall g_valid Fs -> Forall valid (map outlines Fs).
Proof. rewrite Forall_map. apply Forall_impl. now intros F []. Qed.

Lemma g_valid_alone x : valid_entry x -> g_valid [[x]].
Proof. intros V. split; [now apply valid_alone, valid_outline|now constructor]. Qed.

Definition outlined {R K} (f : R -> K -> entry) i j := outline (f i j).

Lemma outlines_table {R K} (I : list R) (J : list K) f :
  outlines (table I J f) = table I J (outlined f).
Proof. apply map_table. Qed.

Lemma g_valid_table {R K} (I : list R) (J : list K) f : g_valid (table I J f) <->
  valid_table I J (outlined f) /\ everywhere I J (fun i j => valid_entry (f i j)).
Proof. unfold g_valid. now rewrite outlines_table, valid_table_iff, Forall_table. Qed.

Lemma g_valid_as_table C : g_valid C -> exists q p f, C = table (seq 0 q) (seq 0 p) f /\
  valid_table (seq 0 q) (seq 0 p) (outlined f) /\
  everywhere (seq 0 q) (seq 0 p) (fun i j => valid_entry (f i j)).
Proof.
  intros V. assert (E := grid_as_table (Plain null_biblock) C (length (hd [] C))).
  lapply E; [clear E; intros E|].
  - do 3 eexists. split; [exact E|]. apply g_valid_table. now rewrite <- E.
  - intros row H. rewrite <- (map_length outline row), <- (map_length outline (hd [] C)).
    apply (rectangular _ (proj1 V)); do 2 apply in_map; [easy|]. apply hd_in. now destruct C.
Qed.

(** The test that runs *)

Lemma nested_ind (P : entry -> Prop) : (forall c, P (Plain c)) ->
  (forall Fs, Forall (Forall (Forall P)) Fs -> P (Product Fs)) -> forall x, P x.
Proof.
  intros HP HF. fix IH 1. intros [c|Fs]; [apply HP|apply HF].
  induction Fs as [|F Fs]; constructor; [|assumption].
  induction F as [|row F]; constructor; [|assumption].
  induction row; constructor; [apply IH|assumption].
Qed.

Lemma check_entry_iff x : check_entry x = true <-> valid_entry x.
Proof.
  induction x as [c|Fs IH] using nested_ind; cbn [check_entry];
    rewrite !andb_true_iff, Deciding.check_bipartition_iff.
  { split; [now constructor|now inversion 1]. }
  rewrite Nat.leb_le. do 3 setoid_rewrite forallb_forall. do 3 setoid_rewrite Forall_forall in IH.
  split.
  - intros (B & (L & E) & H). destruct same_factors; [|easy]. constructor; try easy.
    intros F x HF (row & Hr & Hx)%in_concat. apply (IH F HF row); eauto.
  - inversion 1 as [|? L [B E] V]. destruct same_factors; [|easy]. repeat (split; try easy).
    intros F HF row Hr x Hx. apply (IH F HF row Hr x Hx), (V F); [easy|]. apply in_concat. eauto.
Qed.

Theorem g_check_valid_iff C : g_check_valid C = true <-> g_valid C.
Proof.
  unfold g_check_valid, g_valid.
  now rewrite andb_true_iff, Deciding.check_valid_iff, (Deciding.forallb_iff _ _ _ check_entry_iff).
Qed.

(** Every valid entry has a vertex. *)

Lemma some_entry C : g_valid C -> exists x, In x (entries C).
Proof.
  intros [[N] _]. apply inhabited_list. contradict N. unfold outlines. now rewrite entries_map, N.
Qed.

Lemma term_le_sum {X} (w : X -> nat) l x : In x l -> w x <= sum w l.
Proof. intros (a & b & ->)%in_split. rewrite sum_app, sum_cons. lia. Qed.

Lemma term_lt_sum {X} (w : X -> nat) l x :
  1 < length l -> (forall y, In y l -> 0 < w y) -> In x l -> w x < sum w l.
Proof.
  intros L P (a & b & ->)%in_split. rewrite sum_app, sum_cons.
  destruct a as [|y a]; [destruct b as [|y b]; [simpl in L; lia|]|]; rewrite sum_cons;
    assert (0 < w y) by (apply P; simpl; auto); lia.
Qed.

Lemma entry_has_a_vertex x : valid_entry x -> 0 < entry_total vertices x.
Proof.
  induction 1 as [|Fs L Fit V IH]; [now apply vertices_positive|]. rewrite total_product.
  apply fitting_valid in V; [|easy]. destruct V as [|F Fs [x Hx]%some_entry _]; [easy|].
  rewrite sum_cons. generalize (IH F x (in_eq _ _) Hx) (term_le_sum (entry_total vertices) _ _ Hx).
  unfold total. lia.
Qed.

Lemma has_a_vertex C : g_valid C -> 0 < g_depth C.
Proof.
  intros V. destruct (some_entry C V) as [x Hx].
  eapply Nat.lt_le_trans, term_le_sum, Hx. eauto using entry_has_a_vertex, valid_in.
Qed.

(** T-R *)

Lemma rotation_product Fs : g_rotation (Product Fs) = Product (rev (map g_transpose_rotation Fs)).
Proof. easy. Qed.

Definition g_rotated {R K} (f : R -> K -> entry) j i := g_rotation (f i j).

Lemma g_rotation_table {R K} (I : list R) (J : list K) f :
  I <> [] -> g_transpose_rotation (table I J f) = table J I (g_rotated f).
Proof. intros N. unfold g_transpose_rotation. now rewrite map_table, columns_table. Qed.

Lemma outline_of_rotation Fs : Forall valid Fs ->
  outline_of (rev (map transpose_rotation Fs)) = rotation (outline_of Fs).
Proof.
  rewrite Forall_forall. intros V. unfold outline_of, rotation. simpl. rewrite !map_rev, !map_map.
  do 2 f_equal; apply map_ext_in; intros F (q & p & f & -> & T)%V%valid_as_table;
    rewrite transpose_rotation_table
      by apply T; apply union_rotated; auto using IS_rotation, OS_rotation.
Qed.

Lemma fit_rotation Fs : Forall valid Fs -> fit Fs -> fit (rev (map transpose_rotation Fs)).
Proof.
  intros V [B E].
  apply (framed_fit _ (rotation (outline_of Fs))); [now apply bipartition_rotation|].
  rewrite factors_rotation, <- E, map_rev, !map_map by easy. f_equal. apply map_ext, frame_rotation.
Qed.

Record entry_rotates (x : entry) : Prop := {
  rotation_valid : valid_entry (g_rotation x);
  rotation_outline : outline (g_rotation x) = rotation (outline x);
  rotation_back : g_rotation (g_rotation x) = x;
  rotation_total w : conserved w -> entry_total w (g_rotation x) = entry_total w x
}.

Record matrix_rotates (C : g_matrix) : Prop := {
  transposed_valid : g_valid (g_transpose_rotation C);
  transposed_outlines : outlines (g_transpose_rotation C) = transpose_rotation (outlines C);
  transposed_back : g_transpose_rotation (g_transpose_rotation C) = C;
  transposed_total w : conserved w -> total w (g_transpose_rotation C) = total w C
}.

Lemma rotates_by_entries C : g_valid C -> Forall entry_rotates (entries C) -> matrix_rotates C.
Proof.
  intros V H. assert (O : outlines (g_transpose_rotation C) = transpose_rotation (outlines C)).
  { unfold g_transpose_rotation, transpose_rotation, outlines.
    rewrite <- !columns_map, !grid_map_map.
    f_equal. apply grid_ext. rewrite Forall_forall in H. apply H. }
  assert (VO := proj1 (involution _ (proj1 V))). rewrite <- O in VO.
  destruct (g_valid_as_table C V) as (q & p & f & -> & T & _). rewrite Forall_table in H.
  split; [split; [easy|]|easy|..]; rewrite !g_rotation_table by apply T.
  - apply Forall_table. intros j i ? ?. now apply H.
  - apply table_ext. intros i j ? ?. now apply H.
  - intros w W. unfold total. rewrite !sum_table, sum_swap. do 2 (apply sum_ext; intros).
    now apply H.
Qed.

Lemma rotates x : valid_entry x -> entry_rotates x.
Proof.
  induction 1 as [c B|Fs L Fit V IH].
  { split; simpl; [constructor|easy|now rewrite rotation_twice|intros w W; apply W];
      auto using bipartition_rotation. }
  apply fitting_valid in V; [|easy]. assert (VO := all_outlines_valid Fs V).
  assert (M : forall F, In F Fs -> matrix_rotates F).
  { rewrite Forall_forall in V. intros F H. apply rotates_by_entries, Forall_forall; eauto. }
  assert (O : map outlines (rev (map g_transpose_rotation Fs)) =
              rev (map transpose_rotation (map outlines Fs))).
  { rewrite map_rev, !map_map. f_equal. apply map_ext_in, M. }
  split; rewrite !rotation_product.
  - apply valid_product_iff. rewrite rev_length, map_length, O.
    split; [easy|split; [now apply fit_rotation|apply Forall_rev, Forall_map_in, M]].
  - rewrite !outline_product, O. now apply outline_of_rotation.
  - rewrite map_rev, rev_involutive, map_map. f_equal. etransitivity; [|apply map_id].
    apply map_ext_in, M.
  - intros w W. rewrite !total_product, sum_rev, sum_map. apply sum_ext. intros F H. now apply M.
Qed.

Lemma transposes C : g_valid C -> matrix_rotates C.
Proof. intros V. apply rotates_by_entries; [easy|]. apply (Forall_impl _ rotates), V. Qed.

Theorem g_involution C : g_valid C ->
  g_valid (g_transpose_rotation C) /\ g_transpose_rotation (g_transpose_rotation C) = C.
Proof. now intros []%transposes. Qed.
