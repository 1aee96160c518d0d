(** Moving the dividers that lag ends at the nearest cut, if there is one. *)

From Bipmat.proofs Require Export Tables.

(** How far a divider can still move. *)
Definition room (t : tie_break) (c : bipartition) (k : nat) : nat :=
  match t with First => len c - k | Last => k end.

Lemma passed_grows t P a b : before t a b -> incl (passed t P a) (passed t P b).
Proof. destruct t; [apply earlier_grows|apply later_shrinks]. Qed.

Lemma passed_agree t P Q d e : is_partition P -> is_partition Q -> union P = union Q ->
  (forall x, In x (passed t P d) <-> In x (passed t Q e)) <->
  union (firstn d P) = union (firstn e Q).
Proof. intros. unfold passed. rewrite <- union_eq. destruct t; [easy|now apply later_agree]. Qed.

Definition lags {W} (line : list W) (g : W -> set) (w : W) : bool :=
  existsb (fun x => negb (member x (g w))) (union (map g line)).

Lemma lags_false {W} (line : list W) g w :
  lags line g w = false <-> forall w', In w' line -> incl (g w') (g w).
Proof.
  unfold lags. rewrite <- not_true_iff_false, existsb_exists.
  setoid_rewrite in_union. rewrite <- flat_map_concat_map. setoid_rewrite in_flat_map. split.
  - intros H w' ? x ?. destruct (member x (g w)) eqn:E; [now apply member_in|].
    destruct H. exists x. rewrite E. eauto.
  - intros H (x & (w' & Hw & Hx) & N). apply (H _ Hw), member_in in Hx. now rewrite Hx in N.
Qed.

Lemma lags_table {R K} (I : list R) (J : list K) g :
  map lags_in_line (table I J g) = table I J (fun i => lags J (g i)).
Proof. unfold table. rewrite map_map. apply map_ext. intros i. apply map_map. Qed.

Section Cuts.
Context {R K : Type} (I : list R) (J : list K) (f : R -> K -> bipartition).

Record cut_table (k : R -> K -> nat) : Prop := {
  cut_inside : everywhere I J (fun i j => 0 < k i j < len (f i j));
  cut_outputs i j j' : In i I -> In j J -> In j' J ->
    union (firstn (k i j) (outputs (f i j))) = union (firstn (k i j') (outputs (f i j')));
  cut_inputs j i i' : In j J -> In i I -> In i' I ->
    union (firstn (k i j) (inputs (f i j))) = union (firstn (k i' j) (inputs (f i' j)))
}.

Context (t : tie_break) (V : valid_table I J f).

Definition all_before (k l : R -> K -> nat) : Prop :=
  everywhere I J (fun i j => before t (k i j) (l i j)).

Definition start i j := outermost t (f i j).

Lemma all_before_refl k : all_before k k.
Proof. intros i j _ _. destruct t; apply le_n. Qed.

Lemma all_before_trans k l m : all_before k l -> all_before l m -> all_before k m.
Proof.
  intros A B i j Hi Hj. specialize (A i j Hi Hj). specialize (B i j Hi Hj).
  destruct t; simpl in *; lia.
Qed.

Lemma start_before_cut k : cut_table k -> all_before start k.
Proof.
  intros [H _ _] i j Hi Hj. specialize (H i j Hi Hj). unfold start. destruct t; simpl in *; lia.
Qed.

Let lag k i j : bool :=
  lags J (fun j => passed t (outputs (f i j)) (k i j)) j ||
  lags I (fun i => passed t (inputs (f i j)) (k i j)) i.

Lemma lagging_table k : lagging t (table I J f) (table I J k) = table I J (lag k).
Proof.
  unfold lagging. rewrite !map2_table, columns_table, !lags_table, columns_table by apply V.
  apply map2_table.
Qed.

Lemma inside_table k :
  inside (table I J f) (table I J k) = true <-> everywhere I J (fun i j => 0 < k i j < len (f i j)).
Proof.
  unfold inside. rewrite map2_table, forallb_table. unfold everywhere.
  setoid_rewrite andb_true_iff. now setoid_rewrite Nat.ltb_lt.
Qed.

Lemma cut_without_lag k : everywhere I J (fun i j => 0 < k i j < len (f i j)) ->
  everywhere I J (fun i j => lag k i j = false) -> cut_table k.
Proof.
  intros B H. unfold everywhere, lag in H.
  setoid_rewrite orb_false_iff in H. setoid_rewrite lags_false in H. split; [easy| |].
  - intros i j j' Hi Hj Hj'. apply (passed_agree t); try now apply V.
    split; [apply (H i j')|apply (H i j)]; easy.
  - intros j i i' Hj Hi Hi'. apply (passed_agree t); try now apply V.
    split; [apply (H i' j)|apply (H i j)]; easy.
Qed.

(** A divider that has reached a cut, which no other has gone beyond, does not lag. *)
Lemma no_lag_at_cut k l i j : cut_table l -> all_before k l -> In i I -> In j J ->
  k i j = l i j -> lag k i j = false.
Proof.
  intros [_ O A] B Hi Hj E. apply orb_false_iff. rewrite !lags_false, E. split.
  - intros j' Hj' x Hx%(passed_grows t _ _ _ (B i j' Hi Hj')).
    revert Hx. apply passed_agree; auto; now apply V.
  - intros i' Hi' x Hx%(passed_grows t _ _ _ (B i' j Hi' Hj)).
    revert Hx. apply passed_agree; auto; now apply V.
Qed.

Definition total_room k : nat := sum (fun i => sum (fun j => room t (f i j) (k i j)) J) I.

Definition is_nearest k m : Prop :=
  cut_table m /\ all_before k m /\ forall l, cut_table l -> all_before k l -> all_before m l.

Lemma nearest_cut_spec fuel : forall k, all_before start k -> total_room k < fuel ->
  match nearest_cut t (table I J f) fuel (table I J k) with
  | Some M => exists m, M = table I J m /\ is_nearest k m
  | None => forall l, cut_table l -> ~ all_before k l
  end.
Proof.
  induction fuel as [|fuel IH]; intros k S F; [lia|]. cbn [nearest_cut].
  destruct inside eqn:In_k.
  2:{ intros l [L _ _] B. apply not_true_iff_false in In_k. apply In_k, inside_table.
      intros i j Hi Hj. generalize (S i j Hi Hj) (L i j Hi Hj) (B i j Hi Hj).
      unfold start. destruct t; simpl; lia. }
  rewrite inside_table in In_k. rewrite lagging_table, map2_table. destruct existsb eqn:Lag.
  2:{ exists k. split; [easy|]. split; [|auto using all_before_refl].
      apply cut_without_lag; [easy|]. intros i j Hi Hj.
      rewrite <- not_true_iff_false in *. contradict Lag.
      apply existsb_exists. exists (lag k i j). rewrite in_table. eauto 6. }
  apply existsb_exists in Lag as (b & (i0 & j0 & Hi0 & Hj0 & ->)%in_table & Lag).
  set (k' i j := if lag k i j then advance t (k i j) else k i j).
  assert (Moves : all_before k k').
  { intros i j _ _. unfold k'. destruct (lag k i j), t; simpl; lia. }
  assert (Forced : forall l, cut_table l -> all_before k l -> all_before k' l).
  { intros l L B i j Hi Hj. generalize (B i j Hi Hj) (no_lag_at_cut k l i j L B Hi Hj).
    unfold k'. destruct (lag k i j); [|easy].
    destruct (Nat.eq_dec (k i j) (l i j)); [intuition easy|]. destruct t; simpl; lia. }
  assert (Less : total_room k' < total_room k).
  { assert (forall i j, room t (f i j) (k' i j) <= room t (f i j) (k i j)).
    { intros i j. unfold k'. destruct (lag k i j), t; simpl; lia. }
    apply (sum_lt _ _ _ i0); auto using sum_le. apply (sum_lt _ _ _ j0); auto.
    unfold k'. rewrite Lag. generalize (In_k i0 j0 Hi0 Hj0). destruct t; simpl; lia. }
  specialize (IH k' (all_before_trans _ _ _ S Moves) ltac:(lia)). destruct nearest_cut.
  - destruct IH as (m & -> & M & B & N). exists m. unfold is_nearest.
    eauto 7 using all_before_trans.
  - intros l L B. apply (IH l); auto.
Qed.

Lemma room_suffices k : all_before start k -> total_room k < S (sum len (entries (table I J f))).
Proof.
  intros S. apply Nat.lt_succ_r. rewrite sum_table.
  apply sum_le. intros i Hi. apply sum_le. intros j Hj.
  generalize (S i j Hi Hj). unfold start. destruct t; simpl; lia.
Qed.
End Cuts.

Arguments cut_inside {R K I J f k}.
Arguments cut_outputs {R K I J f k}.
Arguments cut_inputs {R K I J f k}.
