(** T-R turns a cut into a cut, counted from the other end, and exchanges the two factors. *)

From Bipmat.proofs Require Export Decomposition.

Definition mirrored {R K} (f : R -> K -> bipartition) (k : R -> K -> nat) j i :=
  len (f i j) - k i j.

Section Mirror.
Context {R K : Type} {I : list R} {J : list K} {f : R -> K -> bipartition} (V : valid_table I J f).

Lemma earlier_rotation c e : is_bipartition c -> e <= len c ->
  union (firstn (len c - e) (rev (inputs c))) = union (skipn e (inputs c)) /\
  union (firstn (len c - e) (rev (outputs c))) = union (skipn e (outputs c)).
Proof.
  intros (_ & _ & L). unfold len. intros H. rewrite !firstn_rev, !union_rev, <- L.
  split; do 2 f_equal; lia.
Qed.

Lemma cut_rotated k : cut_table I J f k -> cut_table J I (rotated f) (mirrored f k).
Proof.
  intros [Inside O A]. assert (B := all_bipartitions V).
  assert (E := fun i j Hi Hj => earlier_rotation (f i j) (k i j) (B i j Hi Hj)
                                  (Nat.lt_le_incl _ _ (proj2 (Inside i j Hi Hj)))).
  unfold rotated, mirrored. split; simpl.
  - intros j i Hj Hi. rewrite len_rotation by auto. generalize (Inside i j Hi Hj). lia.
  - intros j i i' Hj Hi Hi'. rewrite (proj1 (E i j Hi Hj)), (proj1 (E i' j Hi' Hj)).
    apply later_agree; auto; now apply V.
  - intros i j j' Hi Hj Hj'. rewrite (proj2 (E i j Hi Hj)), (proj2 (E i j' Hi Hj')).
    apply later_agree; auto; now apply V.
Qed.

Lemma right_as_left k : cut_table I J f k ->
  right_factor I J f k = transpose_rotation (left_factor J I (rotated f) (mirrored f k)).
Proof.
  intros Cut. destruct (inhabited_list _ (some_row V)) as [i0 Hi0].
  unfold transpose_rotation.
  rewrite (left_columns_at _ _ _ _ (valid_rotated V) (cut_rotated k Cut) i0 Hi0).
  rewrite right_factor_rows, map_map.
  apply map_ext_in. intros i Hi. rewrite map_flat_map. apply flat_map_ext_in. intros j Hj.
  symmetry. apply left_column_rotation; [now apply V|now apply Nat.lt_le_incl, Cut].
Qed.

Lemma valid_right k : cut_table I J f k -> valid (right_factor I J f k).
Proof.
  intros Cut. rewrite right_as_left by easy.
  apply involution, valid_left; auto using valid_rotated, cut_rotated.
Qed.
End Mirror.

Lemma cut_ext {R K} (I : list R) (J : list K) f g k :
  (forall i j, f i j = g i j) -> cut_table I J f k -> cut_table I J g k.
Proof. intros E []. split; unfold everywhere; intros; rewrite <- ?E; auto. Qed.

Lemma cut_unrotated {R K} {I : list R} {J : list K} {f} l : valid_table I J f ->
  cut_table J I (rotated f) l -> cut_table I J f (mirrored (rotated f) l).
Proof.
  intros V Cut%(cut_rotated (valid_rotated V)). revert Cut. apply cut_ext.
  intros i j. apply rotation_twice.
Qed.

Lemma factors_mirrored {R K} {I : list R} {J : list K} {f} k l : valid_table I J f ->
  cut_table I J f k -> cut_table J I (rotated f) l ->
  everywhere I J (fun i j => l j i = mirrored f k j i) ->
  left_factor J I (rotated f) l = transpose_rotation (right_factor I J f k) /\
  right_factor J I (rotated f) l = transpose_rotation (left_factor I J f k).
Proof.
  intros V Ck Cl E. assert (V' := valid_rotated V). split.
  - rewrite right_as_left, (fun C H => proj2 (involution C H))
      by auto using valid_left, cut_rotated.
    unfold left_factor. f_equal. apply table_ext. intros j i Hj Hi. now rewrite E.
  - rewrite right_as_left by easy. unfold left_factor. do 2 f_equal.
    apply table_ext. intros i j Hi Hj. unfold mirrored, rotated.
    rewrite rotation_twice, len_rotation, E by (easy || now apply V).
    f_equal. generalize (cut_inside Ck i j Hi Hj). unfold mirrored. lia.
Qed.
