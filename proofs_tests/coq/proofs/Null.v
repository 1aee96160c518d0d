(** The three algorithms of Definition 11 give a null matrix 0. *)

From Bipmat.proofs Require Import Duality.

Definition null (C : matrix) : Prop := forall c, In c (entries C) -> is_null c = true.

Lemma null_iff C : is_null_matrix C = true <-> null C.
Proof. apply forallb_forall. Qed.

Lemma null_entry c : is_null c = true <-> IS c = [] /\ OS c = [].
Proof. unfold is_null. now rewrite andb_true_iff, !is_empty_true. Qed.

Lemma null_alone c : is_null c = true -> null [[c]].
Proof. now intros H d [<-|[]]. Qed.

Lemma null_transpose_rotation C : valid C -> null C -> null (transpose_rotation C).
Proof.
  intros (q & p & f & -> & V)%valid_as_table. rewrite <- !null_iff. unfold is_null_matrix.
  rewrite transpose_rotation_table, forallb_rotated
    by (apply V || now intros i j _ _; apply null_rotation).
  easy.
Qed.

Lemma null_left {R K} (I : list R) (J : list K) f k : valid_table I J f -> cut_table I J f k ->
  null (table I J f) -> null (left_factor I J f k).
Proof.
  intros V Cut N. destruct (inhabited_list _ (some_column V)) as [j0 Hj0].
  rewrite (left_factor_table I J f k V Cut j0 Hj0).
  intros c (r & j & [Hi _]%in_rows & Hj & ->)%in_table.
  destruct (proj1 (null_entry (f (fst r) j))) as [A B]; [apply N, in_table; eauto|].
  apply null_entry. split; apply incl_l_nil.
  - rewrite <- A. apply earlier_in_whole.
  - rewrite <- B. intros x. unfold OS at 1. simpl.
    rewrite in_union, concat_restrict, in_intersection.
    intros [H%in_union _]. now apply earlier_in_whole in H.
Qed.

Lemma splits_null C C_1 C_2 : splits C C_1 C_2 -> null C -> null C_1 /\ null C_2.
Proof.
  intros [R K I J f k V Cut] N. split; [now apply null_left|]. rewrite right_as_left by easy.
  assert (V' := valid_rotated V). assert (Cut' := cut_rotated V k Cut).
  apply null_transpose_rotation; [now apply valid_left|]. apply null_left; try easy.
  rewrite <- transpose_rotation_table by apply V.
  apply null_transpose_rotation; [now apply valid_table_iff|easy].
Qed.

Lemma factors_null t C D : valid C -> null C -> In D (factorize t C) -> null D.
Proof.
  intros F%(factorize_factored t) N. revert D. apply Forall_forall.
  induction F as [|? ? ? ? S|? ? ? ? S]; [auto|destruct (splits_null _ _ _ S N)..]; [auto|].
  apply Forall_app. auto.
Qed.

Lemma null_pi v C : null C -> null (pi v C).
Proof.
  intros N. destruct v; [|easy]. unfold null, pi, entries. rewrite <- concat_map.
  intros d (c & <- & H%N)%in_map_iff. unfold discard_empty_biblocks. now rewrite H.
Qed.

Lemma sum_zero {X} (w : X -> nat) l : (forall x, In x l -> w x = 0) -> sum w l = 0.
Proof. intros H. rewrite (sum_ext _ (fun _ => 0) _ H). clear H. now induction l. Qed.

Lemma row_null v t : forall C, valid C -> null C -> row_dimension v t C = 0.
Proof.
  refine (smaller_ind _ _). intros C V IH N. rewrite row_equation by easy. unfold row_step.
  destruct (Nat.ltb_spec 1 (length (factorize t C))).
  { apply sum_zero. eauto using factors_smaller, factors_null. }
  destruct (Nat.ltb_spec 1 (length C)).
  { apply sum_zero. intros row Hr. apply IH; [now apply row_smaller|].
    intros c [|[]]%in_app_iff. apply N, in_concat. eauto. }
  apply (null_pi v) in N. destruct is_elementary_matrix eqn:E.
  - rewrite (proj2 (null_iff _) N). now destruct negb.
  - apply sum_zero. eauto using entry_smaller, null_alone.
Qed.

Lemma entry_null t : forall C, valid C -> null C -> entry_dimension t C = 0.
Proof.
  refine (smaller_ind _ _). intros C V IH N. rewrite entry_equation by easy. unfold entry_step.
  destruct (Nat.ltb_spec 1 (length (factorize t C))); apply sum_zero.
  - eauto using factors_smaller, factors_null.
  - intros c Hc.
    destruct is_elementary eqn:E; [now destruct (proj1 (null_entry c) (N c Hc)) as [-> _]|].
    apply IH; [now apply (long_entry_smaller t)|auto using null_alone].
Qed.

Theorem dimension_parts v t C : valid C ->
  dimension v t C = (row_dimension v t C, column_dimension v t C, entry_dimension t C).
Proof.
  intros V. unfold dimension. destruct is_null_matrix eqn:N; [|easy]. apply null_iff in N.
  rewrite <- row_of_rotation, !row_null, entry_null; auto using null_transpose_rotation.
  now apply involution.
Qed.
