(** Theorem 6: T-R exchanges rows with columns, and [First] with [Last]. *)

From Bipmat.proofs Require Export EntryDimension.

Definition opposite (t : tie_break) : tie_break := match t with First => Last | Last => First end.

Lemma outermost_mirrored t (I J : list nat) f k l : valid_table I J f ->
  @is_outermost_cut t _ _ I J f k -> @is_outermost_cut (opposite t) _ _ J I (rotated f) l ->
  everywhere I J (fun i j => l j i = mirrored f k j i).
Proof.
  intros V [Ck Ok] [Cl Ol] i j Hi Hj.
  generalize (Ok _ (cut_unrotated l V Cl) i j Hi Hj) (Ol _ (cut_rotated V k Ck) j i Hj Hi)
    (cut_inside Ck i j Hi Hj) (cut_inside Cl j i Hj Hi).
  unfold mirrored, rotated. rewrite len_rotation by now apply V. destruct t; simpl; lia.
Qed.

Lemma factorize_mirrored t : forall C, valid C ->
  factorize (opposite t) (transpose_rotation C) = rev (map transpose_rotation (factorize t C)).
Proof.
  refine (smaller_ind _ _). intros C VC IH.
  rewrite 2 factorize_equation by (easy || now apply involution).
  destruct (valid_as_table C VC) as (q & p & f & -> & V).
  assert (T := transpose_rotation_table _ (seq 0 p) f (some_row V)). rewrite T.
  destruct (step_cases t V) as [[N ->]|(k & Ok & ->)],
    (step_cases (opposite t) (valid_rotated V)) as [[N' ->]|(l & Ol & ->)].
  - now rewrite <- T.
  - destruct (N _ (cut_unrotated l V (proj1 Ol))).
  - destruct (N' _ (cut_rotated V k (proj1 Ok))).
  - destruct (factors_mirrored k l V (proj1 Ok) (proj1 Ol) (outermost_mirrored _ _ _ _ _ _ V Ok Ol))
      as [-> ->].
    destruct (splits_smaller _ _ _ (at_cut _ _ _ _ V (proj1 Ok))).
    destruct t; simpl in *; rewrite IH by easy; [easy|]. now rewrite map_app, rev_app_distr.
Qed.

Section Entries.
Context {R K : Type} (I : list R) (J : list K) (f : R -> K -> bipartition).

Lemma forallb_rotated p : everywhere I J (fun i j => p (rotation (f i j)) = p (f i j)) ->
  forallb p (entries (table J I (rotated f))) = forallb p (entries (table I J f)).
Proof.
  intros E. apply eq_true_iff_eq. rewrite !forallb_table. unfold rotated.
  split; intros H ? ? ? ?; [rewrite <- E|rewrite E]; auto.
Qed.

Lemma sum_rotated w : sum w (entries (table J I (rotated f))) =
  sum (fun c => w (rotation c)) (entries (table I J f)).
Proof. rewrite !sum_table. apply sum_swap. Qed.

Lemma union_rotated (side side' : bipartition -> set) : (forall c, side (rotation c) = side' c) ->
  union (map side (entries (table J I (rotated f)))) = union (map side' (entries (table I J f))).
Proof.
  intros E. apply union_eq. intros x. rewrite <- !flat_map_concat_map, !in_flat_map. split.
  - intros (c & (j & i & ? & ? & ->)%in_table & Hx). exists (f i j). rewrite in_table, <- E.
    eauto 6.
  - intros (c & (i & j & ? & ? & ->)%in_table & Hx). exists (rotation (f i j)).
    rewrite in_table, E. split; [now exists j, i|easy].
Qed.
End Entries.

Lemma column_rotated column : column <> [] ->
  transpose_rotation (map (fun c => [c]) column) = [map rotation column].
Proof. apply (transpose_rotation_table column [tt] (fun c _ => c)). Qed.

Lemma row_of_rotation v t : forall C, valid C ->
  row_dimension v (opposite t) (transpose_rotation C) = column_dimension v t C.
Proof.
  refine (smaller_ind _ _). intros C VC IH.
  rewrite row_equation, column_equation by (easy || now apply involution).
  unfold row_step, column_step. rewrite factorize_mirrored, rev_length, map_length by easy.
  destruct (Nat.ltb_spec 1 (length (factorize t C))) as [|One].
  { rewrite sum_rev, sum_map. eauto using sum_ext, factors_smaller. }
  unfold transpose_rotation at 1. rewrite map_length.
  destruct (Nat.ltb_spec 1 (length (columns C))) as [Wide|_].
  { unfold transpose_rotation. rewrite sum_map. apply sum_ext. intros column Hc.
    assert (S := column_smaller C column VC Wide Hc). rewrite <- IH, column_rotated; try easy.
    intros ->. now destruct S as [[] _]. }
  assert (S := fun c => entry_smaller v t C c VC One).
  destruct (valid_as_table C VC) as (q & p & f & -> & V).
  rewrite transpose_rotation_table by apply V. rewrite !pi_table in *.
  set (g := fun i j => pi_entry v (f i j)) in *.
  rewrite (table_ext (seq 0 p) (seq 0 q) _ (rotated g))
    by (intros j i ? ?; now apply pi_entry_rotation, V).
  unfold is_elementary_matrix, is_null_matrix, matrix_IS, matrix_OS in *.
  rewrite !forallb_rotated, (union_rotated _ _ _ _ _ OS_rotation),
    (union_rotated _ _ _ _ _ IS_rotation).
  - destruct (forallb is_elementary _); [easy|]. rewrite sum_rotated.
    apply sum_ext. intros c Hc. apply (IH [[c]]). auto.
  - intros i j _ _. apply null_rotation.
  - intros i j ? ?. unfold is_elementary. now rewrite len_rotation by now apply pi_entry_valid, V.
Qed.

Lemma column_of_rotation v t C : valid C ->
  column_dimension v t (transpose_rotation C) = row_dimension v (opposite t) C.
Proof. intros [V E]%involution. now rewrite <- row_of_rotation, E. Qed.

Lemma entry_of_rotation t t' C : valid C ->
  entry_dimension t (transpose_rotation C) = entry_dimension t' C.
Proof.
  intros VC. rewrite !entry_closed_form by (easy || now apply involution).
  destruct (valid_as_table C VC) as (q & p & f & -> & V). unfold closed_form.
  rewrite transpose_rotation_table, sum_rotated by apply V.
  apply sum_ext. intros c (i & j & ? & ? & ->)%in_table. now apply worth_rotation, V.
Qed.

Theorem duality v C : valid C ->
  row_dimension v First (transpose_rotation C) = column_dimension v Last C /\
  row_dimension v Last (transpose_rotation C) = column_dimension v First C /\
  column_dimension v First (transpose_rotation C) = row_dimension v Last C /\
  column_dimension v Last (transpose_rotation C) = row_dimension v First C /\
  forall t t', entry_dimension t (transpose_rotation C) = entry_dimension t' C.
Proof.
  intros V. rewrite !column_of_rotation, <- !row_of_rotation by easy.
  auto 6 using entry_of_rotation.
Qed.
