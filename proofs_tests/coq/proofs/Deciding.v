(** The test of validity agrees with Definitions 3-5. *)

From Bipmat.proofs Require Import Sets.

Lemma check_ordered_set_iff A : check_ordered_set A = true <-> is_ordered_set A.
Proof.
  unfold is_ordered_set. induction A as [|x [|y A] IH]; [repeat constructor..|].
  change (check_ordered_set (x :: ?l)) with (Pos.ltb x y && check_ordered_set l).
  rewrite andb_true_iff, IH, Pos.ltb_lt, (sorted_cons _ x). split; [|intuition].
  intros [L S]. split; [easy|]. apply sorted_cons in S as [_ H]. intros z [<-|?%H]; lia.
Qed.

Lemma check_distinct_iff A : check_distinct A = true <-> NoDup A.
Proof.
  induction A as [|x A IH]; [repeat constructor|]. simpl.
  now rewrite andb_true_iff, IH, NoDup_cons_iff, negb_true_iff, <- not_true_iff_false, member_in.
Qed.

Lemma not_empty_iff {X} (l : list X) : negb (is_empty l) = true <-> l <> [].
Proof. now destruct l. Qed.

Lemma forallb_iff {X} (p : X -> bool) (P : X -> Prop) l :
  (forall x, p x = true <-> P x) -> forallb p l = true <-> Forall P l.
Proof. intros H. rewrite forallb_forall, Forall_forall. now setoid_rewrite H. Qed.

Lemma check_partition_iff P : check_partition P = true <-> is_partition P.
Proof.
  unfold check_partition, is_partition.
  rewrite !andb_true_iff, not_empty_iff, check_distinct_iff.
  rewrite (forallb_iff _ _ _ check_ordered_set_iff). tauto.
Qed.

Lemma check_bipartition_iff c : check_bipartition c = true <-> is_bipartition c.
Proof.
  unfold check_bipartition, is_bipartition.
  rewrite !andb_true_iff, !check_partition_iff, Nat.eqb_eq. tauto.
Qed.

Lemma check_all_equal_iff {X} eq_dec (l : list X) : check_all_equal eq_dec l = true <-> all_equal l.
Proof.
  destruct l as [|x l]; simpl; [easy|].
  rewrite (forallb_iff _ (eq x)), Forall_forall by (intros y; now destruct eq_dec).
  split; intros H; [|auto with datatypes]. intros a b [|?%H] [|?%H]; congruence.
Qed.

Theorem check_valid_iff C : check_valid C = true <-> valid C.
Proof.
  unfold check_valid. rewrite !andb_true_iff, not_empty_iff, check_all_equal_iff.
  rewrite (forallb_iff _ _ _ check_bipartition_iff).
  rewrite !(forallb_iff _ _ _ (fun _ => check_all_equal_iff _ _)).
  rewrite !(forallb_iff _ _ _ (fun _ => check_ordered_set_iff _)).
  split; [now split|now intros []].
Qed.
