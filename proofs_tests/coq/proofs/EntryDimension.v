(** Theorem 7: the closed form of the entry dimension. *)

From Bipmat.proofs Require Export Termination Worth.

Lemma splits_closed_form C C_1 C_2 : splits C C_1 C_2 ->
  closed_form C = closed_form C_1 + closed_form C_2.
Proof.
  intros [R K I J f k V Cut]. destruct (inhabited_list _ (some_column V)) as [j0 Hj0].
  unfold closed_form. rewrite sum_table, (left_sum_at I J f k V Cut j0 Hj0), right_factor_rows.
  unfold entries. rewrite <- flat_map_concat_map, sum_flat_map, <- sum_add.
  apply sum_ext. intros i Hi. rewrite sum_flat_map, <- sum_add.
  apply sum_ext. intros j Hj. apply worth_split; [now apply V|now apply Cut].
Qed.

Lemma factored_closed_form t C Cs : factored t C Cs -> sum closed_form Cs = closed_form C.
Proof.
  induction 1 as [|? ? ? ? S%splits_closed_form|? ? ? ? S%splits_closed_form];
    rewrite ?sum_app, sum_cons; change (sum closed_form []) with 0; lia.
Qed.

Theorem entry_closed_form t : forall C, valid C -> entry_dimension t C = closed_form C.
Proof.
  apply smaller_ind. intros C V IH. rewrite entry_equation by easy. unfold entry_step.
  destruct (Nat.ltb_spec 1 (length (factorize t C))).
  - rewrite <- (factored_closed_form _ _ _ (factorize_factored t C V)).
    eauto using sum_ext, factors_smaller.
  - apply sum_ext. intros c Hc. destruct is_elementary eqn:E; cbn [negb].
    + symmetry. apply elementary_worth; [|easy]. revert c Hc E.
      generalize (bipartitions C V). rewrite Forall_forall. auto.
    + rewrite IH by now apply (long_entry_smaller t). apply Nat.add_0_r.
Qed.
