(** A recursion that calls only on valid matrices of lower rank terminates. *)

From Bipmat.proofs Require Export Tables.

Definition rank (C : matrix) : nat :=
  3 * longest C + Nat.min 1 (length C - 1) + Nat.min 1 (length (columns C) - 1).

Definition smaller (D C : matrix) : Prop := valid D /\ rank D < rank C.

Lemma shorter_smaller D C : valid D -> longest D < longest C -> smaller D C.
Proof. split; [easy|]. unfold rank. lia. Qed.

Lemma smaller_ind (P : matrix -> Prop) :
  (forall C, valid C -> (forall D, smaller D C -> P D) -> P C) -> forall C, valid C -> P C.
Proof.
  intros H C. induction C as [C IH] using (well_founded_ind (well_founded_ltof _ rank)).
  intros V. apply H; [easy|]. intros D []. now apply IH.
Qed.

Section Descent.
Context {Y : Type} (step : (matrix -> Y) -> matrix -> Y).

Definition descends : Prop :=
  forall C f g, valid C -> (forall D, smaller D C -> f D = g D) -> step f C = step g C.

Context (Descends : descends).

Lemma unroll_stable f g n : forall m C, valid C -> rank C < n -> rank C < m ->
  unroll step n f C = unroll step m g C.
Proof.
  induction n as [|n IH]; intros [|m] C V Hn Hm; try lia.
  apply Descends; [easy|]. intros D []. apply IH; (easy || lia).
Qed.

Lemma descent_terminates default C : let f C := unroll step (depth C) default C in valid C ->
  (forall fuel beyond, fuel >= depth C -> unroll step fuel beyond C = f C) /\ f C = step f C.
Proof.
  assert (Deep : forall C, rank C < depth C) by (unfold rank, depth; lia).
  intros f V. split.
  - intros fuel beyond H. apply unroll_stable; auto. specialize (Deep C). lia.
  - unfold f at 1. rewrite (unroll_stable _ default _ (S (rank C))) by auto.
    apply Descends; [easy|]. intros D []. now apply unroll_stable.
Qed.
End Descent.
