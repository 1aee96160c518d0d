(** Algorithm 2 on one entry. *)

From Bipmat.proofs Require Export Involution.

Definition left_blocks c e : partition := EP (OS c) (union (firstn e (outputs c))).
Definition left_entry c e b : bipartition :=
  restrict (firstn e (outputs c)) b over firstn e (inputs c).

Lemma left_column_entries c e : left_column c e = map (left_entry c e) (left_blocks c e).
Proof. easy. Qed.

Lemma len_positive c : is_bipartition c -> 0 < len c.
Proof. intros ((N & _) & _). unfold len. destruct (inputs c); simpl; [easy|lia]. Qed.

Lemma bipartition_left_entry c e b : is_bipartition c -> 0 < e -> is_bipartition (left_entry c e b).
Proof.
  intros (A & B & L) H. split; [|split]; simpl; auto using partition_restrict, partition_firstn.
  unfold restrict. now rewrite map_length, !firstn_length, L.
Qed.

Lemma concat_left_blocks c e : concat (left_blocks c e) = union (firstn e (outputs c)).
Proof. apply concat_EP_subset; unfold OS; auto using earlier_in_whole. Qed.

Lemma OS_left_entry c e b : In b (left_blocks c e) -> OS (left_entry c e b) = b.
Proof.
  intros H. apply set_ext; [apply ordered_union|eapply ordered_EP, H; apply ordered_union|].
  intros x. unfold OS. simpl. rewrite in_union, concat_restrict, in_intersection.
  split; [easy|]. intros Hx. split; [|easy].
  apply in_union. rewrite <- concat_left_blocks. apply in_concat. eauto.
Qed.

Lemma left_column_rotation c e : is_bipartition c -> e <= len c ->
  map rotation (left_column (rotation c) (len c - e)) = right_row c e.
Proof.
  intros (_ & _ & L) H. unfold left_column, right_row, len in *. rewrite OS_rotation, map_map.
  simpl. rewrite !firstn_rev, <- L, union_rev.
  replace (length (inputs c) - (length (inputs c) - e)) with e by lia.
  apply map_ext. intros a. unfold rotation, restrict. simpl. now rewrite map_rev, !rev_involutive.
Qed.

Lemma length_left_column c e : is_bipartition c ->
  length (left_column c e) = 1 + length (union (skipn e (outputs c))).
Proof.
  intros (_ & (_ & _ & D) & _). unfold left_column, OS. rewrite map_length, length_EP. do 2 f_equal.
  apply set_ext; [apply sorted_filter, ordered_union|easy|]. intros x.
  now rewrite filter_In, negb_true_iff, <- not_true_iff_false, member_in, !in_union, in_later.
Qed.

Lemma length_right_row c e : is_bipartition c -> e <= len c ->
  length (right_row c e) = 1 + length (union (firstn e (inputs c))).
Proof.
  intros B H. rewrite <- left_column_rotation, map_length by easy.
  rewrite length_left_column by now apply bipartition_rotation.
  unfold len in *. simpl. rewrite skipn_rev, union_rev. do 4 f_equal. lia.
Qed.

Theorem shapes c e : is_bipartition c -> 0 < e < len c ->
  Forall (fun d => length (right_row c e) = 1 + length (IS d)) (left_column c e) /\
  Forall (fun d => length (left_column c e) = 1 + length (OS d)) (right_row c e).
Proof.
  intros B H. split; apply Forall_map_in; intros b _;
    [apply length_right_row|apply length_left_column]; (easy || lia).
Qed.

Lemma blockwise_union_restrict P B : Forall is_ordered_set P -> incl (union P) B ->
  blockwise_union (map (restrict P) (EP B (union P))) = P.
Proof.
  intros S H. unfold blockwise_union.
  change (map (restrict P) ?l) with (table l P (fun b A => intersection A b)).
  rewrite columns_table by apply EP_not_nil. unfold table. rewrite map_map.
  etransitivity; [|apply map_id]. apply map_ext_in. intros A HA.
  apply set_ext; [easy|now apply (proj1 (Forall_forall _ _) S)|]. intros x.
  rewrite in_union, <- flat_map_concat_map, in_flat_map. setoid_rewrite in_intersection.
  split; [firstorder|]. intros Hx.
  assert (In x (union P)) by (apply in_union, in_concat; eauto).
  assert (In x (concat (EP B (union P)))) as (b & ? & ?)%in_concat; [|eauto].
  rewrite concat_EP. apply in_intersection. auto.
Qed.

Lemma multiply_split c e : is_bipartition c -> multiply_entry (left_column c e) (right_row c e) = c.
Proof.
  destruct c as [A B]. intros ((_ & SA & _) & (_ & SB & _) & _). simpl in *.
  rewrite <- (firstn_skipn e A) in SA. rewrite <- (firstn_skipn e B) in SB.
  apply Forall_app in SA as [_ SA], SB as [SB _].
  unfold multiply_entry, left_column, right_row, IS, OS.
  rewrite !(@hd_map set _ _ []), !map_map by apply EP_not_nil. simpl.
  rewrite !blockwise_union_restrict, !firstn_skipn; auto using earlier_in_whole, later_in_whole.
Qed.
