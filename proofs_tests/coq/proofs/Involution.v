(** Theorem 2: T-R is an involution on valid matrices. *)

From Bipmat.proofs Require Export Tables.

Lemma rotation_twice c : rotation (rotation c) = c.
Proof. destruct c. unfold rotation. simpl. now rewrite !rev_involutive. Qed.

Lemma IS_rotation c : IS (rotation c) = OS c.
Proof. apply union_rev. Qed.

Lemma OS_rotation c : OS (rotation c) = IS c.
Proof. apply union_rev. Qed.

Lemma len_rotation c : is_bipartition c -> len (rotation c) = len c.
Proof. intros (_ & _ & L). unfold len. simpl. now rewrite rev_length. Qed.

Lemma bipartition_rotation c : is_bipartition c -> is_bipartition (rotation c).
Proof.
  intros (A & B & L). split; [|split]; simpl; auto using partition_rev. now rewrite !rev_length.
Qed.

Definition rotated {R K} (f : R -> K -> bipartition) j i := rotation (f i j).

Lemma transpose_rotation_table {R K} (I : list R) (J : list K) f :
  I <> [] -> transpose_rotation (table I J f) = table J I (rotated f).
Proof. intros N. unfold transpose_rotation. now rewrite columns_table, map_table. Qed.

Lemma valid_rotated {R K} {I : list R} {J : list K} {f} :
  valid_table I J f -> valid_table J I (rotated f).
Proof.
  intros []. unfold rotated. split; auto.
  - intros j i ? ?. auto using bipartition_rotation.
  - intros. rewrite !IS_rotation. auto.
  - intros. rewrite !OS_rotation. auto.
  - intros. erewrite flat_map_ext by (intros; apply IS_rotation). auto.
  - intros. erewrite flat_map_ext by (intros; apply OS_rotation). auto.
Qed.

Theorem involution C : valid C ->
  valid (transpose_rotation C) /\ transpose_rotation (transpose_rotation C) = C.
Proof.
  intros (q & p & f & -> & V)%valid_as_table. rewrite !transpose_rotation_table by apply V.
  split; [now apply valid_table_iff, valid_rotated|].
  apply table_ext. intros i j _ _. apply rotation_twice.
Qed.
