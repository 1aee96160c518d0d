(** Theorem 4, and the part of Theorem 5 on Section 6. *)

From Bipmat.proofs Require Export Mirror EqualizersAsCuts Recursion.

Inductive splits : matrix -> matrix -> matrix -> Prop :=
  | at_cut {R K} (I : list R) (J : list K) f k : valid_table I J f -> cut_table I J f k ->
    splits (table I J f) (left_factor I J f k) (right_factor I J f k).

Lemma splits_smaller C C_1 C_2 : splits C C_1 C_2 -> smaller C_1 C /\ smaller C_2 C.
Proof.
  intros []. split; apply shorter_smaller;
    auto using valid_left, valid_right, left_shorter, right_shorter.
Qed.

Lemma splits_multiply C C_1 C_2 : splits C C_1 C_2 -> multiply C_1 C_2 = C.
Proof.
  intros [R K I J f k V Cut]. destruct (inhabited_list _ (some_column V)) as [j Hj].
  now apply (multiply_at I J f k V Cut j).
Qed.

Section Step.
Context (t : tie_break) {R K : Type} {I : list R} {J : list K} {f : R -> K -> bipartition}.
Context (V : valid_table I J f).

Lemma null_chain (ks : list (R -> K -> nat)) :
  is_null_equalizer (table I J (dividers_of (left_to_right t ks))) = is_empty ks.
Proof.
  apply eq_true_iff_eq. unfold is_null_equalizer. rewrite forallb_table.
  split; [|intros ->%is_empty_true; now destruct t].
  destruct (inhabited_list _ (some_row V)) as [i Hi], (inhabited_list _ (some_column V)) as [j Hj].
  intros H. apply (H i j Hi), is_empty_true, map_eq_nil in Hj.
  destruct t, ks; try easy. now apply app_eq_nil in Hj.
Qed.

Lemma decomposition_at_head k ks :
  transverse_decomposition t (table I J f) (table I J (dividers_of (left_to_right t (k :: ks)))) =
  (left_factor I J f k, right_factor I J f k).
Proof.
  unfold transverse_decomposition.
  rewrite map_table, (table_ext I J (fun i j => parting_divider _ _) k).
  - now rewrite !map2_table.
  - intros i j _ _. destruct t; [easy|]. unfold dividers_of. simpl. rewrite map_app.
    apply last_last.
Qed.

Definition is_outermost_cut k : Prop :=
  cut_table I J f k /\ forall l, cut_table I J f l -> all_before I J t k l.

Definition peel (recur : matrix -> list matrix) C_1 C_2 : list matrix :=
  match t with First => C_1 :: recur C_2 | Last => recur C_1 ++ [C_2] end.

(** Of the maximal equalizer, Section 6 uses only the outermost cut. *)
Lemma step_cases :
  (forall l, ~ cut_table I J f l) /\
  (forall recur, factorize_step t recur (table I J f) = [table I J f])
  \/ exists k, is_outermost_cut k /\ forall recur,
       factorize_step t recur (table I J f) =
         peel recur (left_factor I J f k) (right_factor I J f k).
Proof.
  destruct (maximal_equalizer_chain I J f t V) as (ks & E & Ch & Lead).
  assert (One : forall l, cut_table I J f l -> leads I J t ks [l]).
  { intros l L. apply Lead. constructor; [easy|now apply start_before_cut|constructor]. }
  unfold factorize_step. rewrite E, null_chain. destruct Ch as [|k ks Cut]; [left|right].
  - split; [|easy]. intros l L%One. inversion L.
  - exists k. rewrite decomposition_at_head. split; [split|]; try easy.
    intros l L%One. now inversion L.
Qed.
End Step.

Theorem decomposition_recoverable t C E : valid C ->
  is_equalizer C E -> is_null_equalizer E = false ->
  let (C_1, C_2) := transverse_decomposition t C E in
  valid C_1 /\ valid C_2 /\ multiply C_1 C_2 = C.
Proof.
  intros (q & p & f & -> & V)%valid_as_table (ks & -> & Ch)%(equalizer_is_chain t); [|easy].
  rewrite (null_chain t V). destruct Ch as [|k ks Cut]; [easy|]. intros _.
  rewrite decomposition_at_head. assert (S := at_cut _ _ _ _ V Cut).
  destruct (splits_smaller _ _ _ S) as [[] []]. auto using splits_multiply.
Qed.

Lemma factorize_descends t : descends (factorize_step t).
Proof.
  intros C g h (q & p & f & -> & V)%valid_as_table H.
  destruct (step_cases t V) as [[_ E]|(k & [Cut _] & E)]; rewrite !E; [easy|].
  destruct (splits_smaller _ _ _ (at_cut _ _ _ _ V Cut)). destruct t; simpl; now rewrite H.
Qed.

Definition section_6_terminates t := descent_terminates _ (factorize_descends t) (fun _ => []).

Lemma factorize_equation t C : valid C -> factorize t C = factorize_step t (factorize t) C.
Proof. apply (descent_terminates _ (factorize_descends t)). Qed.

(** All that later proofs need of Section 6: the factors come from repeated splitting. *)
Inductive factored : tie_break -> matrix -> list matrix -> Prop :=
  | whole t C : valid C -> factored t C [C]
  | peeled_left C C_1 C_2 Cs :
      splits C C_1 C_2 -> factored First C_2 Cs -> factored First C (C_1 :: Cs)
  | peeled_right C C_1 C_2 Cs :
      splits C C_1 C_2 -> factored Last C_1 Cs -> factored Last C (Cs ++ [C_2]).

Lemma factorize_factored t : forall C, valid C -> factored t C (factorize t C).
Proof.
  apply smaller_ind. intros C VC IH. rewrite factorize_equation by easy.
  destruct (valid_as_table C VC) as (q & p & f & -> & V).
  destruct (step_cases t V) as [[_ ->]|(k & [Cut _] & ->)]; [now constructor|].
  assert (S := at_cut _ _ _ _ V Cut). destruct (splits_smaller _ _ _ S).
  destruct t; simpl; eauto using factored.
Qed.

Lemma factored_not_nil t C Cs : factored t C Cs -> Cs <> [].
Proof. intros []; try easy. now intros []%app_eq_nil. Qed.

Lemma factored_smaller t C Cs : factored t C Cs ->
  Cs = [C] \/ Forall (fun D => smaller D C) Cs.
Proof.
  assert (Trans : forall D C Cs, smaller D C -> Cs = [D] \/ Forall (fun B => smaller B D) Cs ->
    Forall (fun B => smaller B C) Cs).
  { clear. intros D C Cs S [->|H]; [auto|]. revert H. apply Forall_impl.
    unfold smaller in *. intuition lia. }
  induction 1 as [|? ? ? ? []%splits_smaller|? ? ? ? []%splits_smaller]; [auto|right..].
  - eauto.
  - apply Forall_app. eauto.
Qed.

Lemma factors_smaller t C D : valid C ->
  1 < length (factorize t C) -> In D (factorize t C) -> smaller D C.
Proof.
  intros [->|H]%(factorize_factored t)%factored_smaller; [simpl; lia|].
  intros _. now apply (proj1 (Forall_forall _ _) H).
Qed.

Lemma factored_product t C Cs : factored t C Cs -> product t Cs = C.
Proof.
  induction 1 as [[]|? ? ? ? <-%splits_multiply N%factored_not_nil <-
                    |? ? ? ? <-%splits_multiply N%factored_not_nil <-]; try easy.
  - now destruct Cs.
  - destruct Cs; [easy|]. simpl. apply fold_left_app.
Qed.

Theorem factorization_recoverable t C : valid C ->
  Forall valid (factorize t C) /\ product t (factorize t C) = C.
Proof.
  intros V. assert (F := factorize_factored t C V). split; [|now apply factored_product].
  destruct (factored_smaller _ _ _ F) as [->|H]; [auto|]. revert H. apply Forall_impl.
  now intros D [].
Qed.

(** An entry with a divider, standing alone, has more than one factor. *)
Lemma long_entry_factors t i j f : valid_table [i] [j] f -> 1 < len (f i j : bipartition) ->
  1 < length (factorize t (table [i : nat] [j : nat] f)).
Proof.
  intros V L. rewrite factorize_equation by now apply valid_table_iff.
  destruct (step_cases t V) as [[N _]|(k & [Cut _] & ->)].
  - destruct (N (fun _ _ => 1)). split; [intros ? ? [<-|[]] [<-|[]]; lia|..];
      now intros ? ? ? [<-|[]] [<-|[]] [<-|[]].
  - destruct (splits_smaller _ _ _ (at_cut _ _ _ _ V Cut)) as [[V_1 _] [V_2 _]].
    apply (factorize_factored t), factored_not_nil in V_1, V_2.
    rewrite <- length_zero_iff_nil in V_1. rewrite <- length_zero_iff_nil in V_2.
    destruct t; cbn [peel]; rewrite ?app_length; cbn [length]; lia.
Qed.
