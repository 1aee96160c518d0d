(** Theorem 1: the corrected Algorithm 3 inverts Algorithm 1. *)

From Bipmat.proofs Require Import Tables.

Lemma union_of_embedding B A : is_ordered_set A -> is_ordered_set B -> incl A B ->
  union (map (fun block => union [block]) (EP B A)) = A.
Proof.
  intros SA SB H. rewrite (map_ext_in _ (fun block => block)), map_id.
  - rewrite union_ordered; now rewrite concat_EP_subset.
  - eauto using union_single, ordered_EP.
Qed.

Theorem recover_factor c : is_bipartition c -> recover_bipartition (factor_bipartition c) = c.
Proof.
  destruct c as [A B]. intros (PA & PB & L). simpl in *.
  unfold recover_bipartition, factor_bipartition, len. rewrite !map_map. simpl. f_equal.
  - etransitivity; [|apply (map_nth_seq [])]. apply map_ext. intros k.
    rewrite (@hd_map set _ _ []), map_map by apply EP_not_nil.
    apply union_of_embedding; auto using ordered_block, block_in_earlier.
  - etransitivity; [|apply (map_nth_seq [])]. rewrite L. apply map_ext. intros k.
    set (a_k := input_embedding _ k).
    change (columns (map _ ?b_k)) with (columns (table b_k a_k (fun b a => [b] over [a]))).
    rewrite columns_table by apply EP_not_nil. unfold table.
    rewrite (@hd_map set _ _ []), map_map by apply EP_not_nil.
    apply union_of_embedding; auto using ordered_block, block_in_later.
Qed.
