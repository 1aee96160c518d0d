(** Theorem 5: each call of Definition 11 is on a valid matrix of lower rank. *)

From Bipmat.proofs Require Export Factorization Pi.

Lemma rank_table {R K} (I : list R) (J : list K) f : I <> [] -> rank (table I J f) =
  3 * longest (table I J f) + Nat.min 1 (length I - 1) + Nat.min 1 (length J - 1).
Proof.
  intros N. unfold rank. rewrite columns_table by easy. unfold table. now rewrite !map_length.
Qed.

Lemma ordered_alone {X} (g : X -> set) x : is_ordered_set (g x) -> is_ordered_set (flat_map g [x]).
Proof. simpl. now rewrite app_nil_r. Qed.

Lemma row_smaller C row : valid C -> 1 < length C -> In row C -> smaller [row] C.
Proof.
  intros (q & p & f & -> & V)%valid_as_table L (i & <- & Hi)%in_map_iff.
  change [map ?g ?J] with (table [i] J f). unfold table in L. rewrite map_length in L. split.
  - apply valid_table_iff. destruct V. split; try easy.
    + intros ? j [<-|[]]. auto.
    + now intros j ? ? _ [<-|[]] [<-|[]].
    + intros ? j j' [<-|[]]. auto.
    + intros ? [<-|[]]. auto.
    + intros j _. apply ordered_alone, ordered_union.
  - rewrite !rank_table by (easy || apply V).
    enough (longest (table [i] (seq 0 p) f) <= longest (table (seq 0 q) (seq 0 p) f))
      by (cbn [length]; lia).
    apply longest_le, Forall_table. intros ? j [<-|[]]. now apply len_le_longest.
Qed.

Lemma column_smaller C column : valid C -> 1 < length (columns C) -> In column (columns C) ->
  smaller (map (fun c => [c]) column) C.
Proof.
  intros (q & p & f & -> & V)%valid_as_table. rewrite columns_table by apply V.
  intros L (j & <- & Hj)%in_map_iff. rewrite map_map.
  change (map _ ?I) with (table I [j] f). unfold table in L. rewrite map_length in L. split.
  - apply valid_table_iff. destruct V. split; try easy.
    + intros i ? ? [<-|[]]. auto.
    + intros ? i i' [<-|[]]. auto.
    + now intros i ? ? _ [<-|[]] [<-|[]].
    + intros i _. apply ordered_alone, ordered_union.
    + intros ? [<-|[]]. auto.
  - rewrite !rank_table by apply V.
    enough (longest (table (seq 0 q) [j] f) <= longest (table (seq 0 q) (seq 0 p) f))
      by (cbn [length]; lia).
    apply longest_le, Forall_table. intros i ? ? [<-|[]]. now apply len_le_longest.
Qed.

Lemma valid_alone c : is_bipartition c -> valid [[c]].
Proof.
  intros B. apply (valid_table_iff [0] [0] (fun _ _ => c)).
  split; try easy; intros ? _; apply ordered_alone, ordered_union.
Qed.

(** An indecomposable matrix that is not elementary has more than one entry. *)
Lemma entry_smaller v t C c : valid C -> length (factorize t C) <= 1 ->
  is_elementary_matrix (pi v C) = false -> In c (entries (pi v C)) -> smaller [[c]] C.
Proof.
  intros (q & p & f & -> & V)%valid_as_table One. rewrite pi_table.
  intros Long (i & j & Hi & Hj & ->)%in_table.
  destruct (pi_entry_valid v _ (all_bipartitions V i j Hi Hj)) as [B L].
  split; [now apply valid_alone|]. rewrite rank_table, !seq_length by apply V.
  assert (Le := len_le_longest _ _ f i j Hi Hj). simpl in Le. apply in_seq in Hi, Hj.
  enough (~ (q = 1 /\ p = 1))
    by (unfold rank, longest at 1; simpl list_max; cbn [length columns map]; lia).
  intros [-> ->]. replace i with 0 in * by lia. replace j with 0 in * by lia.
  apply len_positive in B. apply andb_false_iff in Long as [Long%Nat.eqb_neq|]; [|easy].
  generalize (long_entry_factors t 0 0 f V). cbn [seq] in One. lia.
Qed.

Lemma long_entry_smaller t C c : valid C -> length (factorize t C) <= 1 ->
  In c (entries C) -> is_elementary c = false -> smaller [[c]] C.
Proof.
  intros V One Hc Long. apply (entry_smaller AsPrinted t); auto.
  rewrite <- not_true_iff_false in *. contradict Long. now apply (proj1 (forallb_forall _ _) Long).
Qed.

Lemma row_descends v t : descends (row_step v t).
Proof.
  intros C f g V H. unfold row_step.
  destruct (Nat.ltb_spec 1 (length (factorize t C))); [eauto using sum_ext, factors_smaller|].
  destruct (Nat.ltb_spec 1 (length C)); [auto using sum_ext, row_smaller|].
  destruct is_elementary_matrix eqn:E; [easy|]. eauto using sum_ext, entry_smaller.
Qed.

Lemma column_descends v t : descends (column_step v t).
Proof.
  intros C f g V H. unfold column_step.
  destruct (Nat.ltb_spec 1 (length (factorize t C))); [eauto using sum_ext, factors_smaller|].
  destruct (Nat.ltb_spec 1 (length (columns C))); [auto using sum_ext, column_smaller|].
  destruct is_elementary_matrix eqn:E; [easy|]. eauto using sum_ext, entry_smaller.
Qed.

Lemma entry_descends t : descends (entry_step t).
Proof.
  intros C f g V H. unfold entry_step.
  destruct (Nat.ltb_spec 1 (length (factorize t C))); [eauto using sum_ext, factors_smaller|].
  apply sum_ext. intros c Hc. destruct is_elementary eqn:E; [easy|].
  now apply H, (long_entry_smaller t).
Qed.

Definition definition_11_terminates v t :=
  conj (descent_terminates _ (row_descends v t) (fun _ => 0))
    (conj (descent_terminates _ (column_descends v t) (fun _ => 0))
       (descent_terminates _ (entry_descends t) (fun _ => 0))).

Lemma row_equation v t C : valid C -> row_dimension v t C = row_step v t (row_dimension v t) C.
Proof. apply (descent_terminates _ (row_descends v t)). Qed.

Lemma column_equation v t C : valid C ->
  column_dimension v t C = column_step v t (column_dimension v t) C.
Proof. apply (descent_terminates _ (column_descends v t)). Qed.

Lemma entry_equation t C : valid C -> entry_dimension t C = entry_step t (entry_dimension t) C.
Proof. apply (descent_terminates _ (entry_descends t)). Qed.
