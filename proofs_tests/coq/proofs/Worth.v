(** Algorithm 2 and rotation keep the worth of an entry. *)

From Bipmat.proofs Require Export Splitting.

(** The runs of consecutive members of A in l, not counting one that is already [open]. *)
Fixpoint runs (A : set) (open : bool) (l : set) : nat :=
  match l with
  | [] => 0
  | x :: rest => if member x A then Nat.b2n (negb open) + runs A true rest else runs A false rest
  end.

Lemma blocks_are_runs A l :
  nonempty_blocks (EP l A) = runs A false l /\ nonempty_blocks (tl (EP l A)) = runs A true l.
Proof.
  induction l as [|x l [IH IH']]; simpl; [easy|]. rewrite <- IH, <- IH'. now destruct member.
Qed.

Lemma runs_within A b l : incl l b -> forall open, runs (intersection A b) open l = runs A open l.
Proof.
  induction l as [|x l IH]; [easy|]. intros [Hx H]%incl_cons_inv open. simpl. rewrite !IH by easy.
  replace (member x (intersection A b)) with (member x A); [easy|].
  apply eq_true_iff_eq. rewrite !member_in, in_intersection. tauto.
Qed.

(** A label outside W ends a run, just as it ends a block of the embedding partition of W. *)
Lemma runs_by_blocks A S W U : incl A W -> forall open,
  runs A open (filter (fun x => member x S || negb (member x W)) U) =
  runs A open (intersection (hd [] (EP U W)) S) +
  sum (fun b => runs A false (intersection b S)) (tl (EP U W)).
Proof.
  intros H. induction U as [|x U IH]; [easy|]. intros open. simpl.
  destruct (member_spec x W); simpl.
  - rewrite orb_false_r. destruct (member x S); simpl; [destruct (member x A)|]; rewrite IH; lia.
  - rewrite orb_true_r. simpl. destruct (member_spec x A) as [?%H|]; [easy|].
    rewrite IH. now destruct (EP U W).
Qed.

Lemma nonempty_blocks_le P A : nonempty_blocks (EP (union P) A) <= length A.
Proof.
  transitivity (length (concat (EP (union P) A))).
  - unfold nonempty_blocks. induction EP as [|[|x b] Q IH]; simpl; rewrite ?app_length; lia.
  - rewrite concat_EP. apply NoDup_incl_length; [auto using ordered_distinct|].
    now intros x []%in_intersection.
Qed.

(** The worth is linear in the two figures of the outputs. *)
Lemma worth_linear c k : let a := nonempty_blocks (input_embedding c k) in
  biblock_worth c k = a * length (nth k (outputs c) []) +
                      (length (nth k (inputs c) []) - a) * nonempty_blocks (output_embedding c k).
Proof.
  unfold biblock_worth, input_embedding, output_embedding. cbv zeta.
  destruct (Nat.le_exists_sub _ _ (nonempty_blocks_le (firstn (S k) (inputs c))
    (nth k (inputs c) [])))
    as (m & -> & _).
  destruct (Nat.le_exists_sub _ _ (nonempty_blocks_le (skipn k (outputs c)) (nth k (outputs c) [])))
    as (n & -> & _).
  rewrite !Nat.add_sub. lia.
Qed.

Section LeftColumn.
Context (c : bipartition) (e k : nat) (Valid : is_bipartition c) (Before : k < e).

Let B := nth k (outputs c) [].

Lemma left_block b : nth k (outputs (left_entry c e b)) [] = intersection B b.
Proof.
  unfold B. rewrite <- (@nth_firstn set [] (outputs c) e k Before).
  apply (map_nth (fun block => intersection block b) _ []).
Qed.

Lemma left_labels : sum (fun b => length (intersection B b)) (left_blocks c e) = length B.
Proof.
  assert (SB : is_ordered_set B) by apply ordered_block, Valid.
  transitivity (length (intersection (concat (left_blocks c e)) B)).
  2:{ rewrite concat_left_blocks, intersection_subset; auto. now apply block_in_earlier. }
  assert (S := fun b => ordered_EP (OS c) (union (firstn e (outputs c))) b (ordered_union _)).
  fold (left_blocks c e) in S. induction (left_blocks c e) as [|b P IH]; [easy|].
  rewrite sum_cons, IH by auto with datatypes. simpl. unfold intersection at 3.
  rewrite filter_app, app_length. do 2 f_equal.
  apply set_ext; [auto|apply sorted_filter, S, in_eq|]. intros x. fold (intersection b B).
  now rewrite !in_intersection.
Qed.

Lemma left_runs :
  sum (fun b => nonempty_blocks (output_embedding (left_entry c e b) k)) (left_blocks c e) =
  nonempty_blocks (output_embedding c k).
Proof.
  set (W := union (firstn e (outputs c))). set (S := union (skipn k (firstn e (outputs c)))).
  rewrite (sum_ext _ (fun b => runs B false (intersection b S))).
  - unfold output_embedding. rewrite (proj1 (blocks_are_runs _ _)). fold B.
    replace (union (skipn k (outputs c)))
      with (filter (fun x => member x S || negb (member x W)) (OS c)).
    + rewrite runs_by_blocks by now apply block_in_earlier.
      unfold left_blocks. fold W. now destruct (EP (OS c) W).
    + apply set_ext; [apply sorted_filter, ordered_union|easy|]. intros x.
      destruct Valid as (_ & (_ & _ & D) & _).
      rewrite filter_In, orb_true_iff, member_in. unfold S, OS.
      rewrite !in_union, !in_later, firstn_firstn, Nat.min_l
        by (lia || now try apply distinct_parted).
      generalize (earlier_grows (outputs c) k e ltac:(lia) x).
      destruct (member_spec x W) as [H|H]; unfold W in H; rewrite in_union in H; simpl;
        intuition easy.
  - intros b Hb. unfold output_embedding. rewrite left_block, (proj1 (blocks_are_runs _ _)).
    simpl. unfold restrict. rewrite skipn_map. fold (restrict (skipn k (firstn e (outputs c))) b).
    rewrite union_restrict by (eapply ordered_EP, Hb; apply ordered_union).
    apply runs_within. now intros x []%in_intersection.
Qed.

Lemma left_biblock_worth : sum (fun d => biblock_worth d k) (left_column c e) = biblock_worth c k.
Proof.
  rewrite worth_linear. fold B. rewrite <- left_labels, <- left_runs, <- !sum_scale, <- sum_add.
  rewrite left_column_entries, sum_map. apply sum_ext. intros b _.
  rewrite worth_linear, left_block. unfold input_embedding. cbn [left_entry inputs].
  now rewrite firstn_firstn, Nat.min_l, nth_firstn.
Qed.
End LeftColumn.

Lemma left_worth c e : is_bipartition c -> e <= len c ->
  sum entry_worth (left_column c e) = sum (biblock_worth c) (seq 0 e).
Proof.
  intros V L. rewrite (sum_ext _ (fun d => sum (biblock_worth d) (seq 0 e))).
  - rewrite sum_swap. apply sum_ext. intros k Hk%in_seq. now apply left_biblock_worth.
  - intros d (b & <- & _)%in_map_iff. unfold entry_worth, len. simpl. now rewrite firstn_length_le.
Qed.

Lemma embeddings_rotation c k : is_bipartition c -> k < len c ->
  input_embedding (rotation c) k = output_embedding c (len c - S k) /\
  output_embedding (rotation c) k = input_embedding c (len c - S k).
Proof.
  intros (_ & _ & L). unfold input_embedding, output_embedding, len. intros H.
  cbn [rotation inputs outputs]. rewrite !rev_nth, firstn_rev, skipn_rev, !union_rev, <- L by lia.
  now replace (S (length (inputs c) - S k)) with (length (inputs c) - k) by lia.
Qed.

Lemma biblock_worth_rotation c k : is_bipartition c -> k < len c ->
  biblock_worth (rotation c) k = biblock_worth c (len c - S k).
Proof.
  intros V H. unfold biblock_worth. destruct (embeddings_rotation c k V H) as [-> ->].
  destruct V as (_ & _ & L). unfold len in *. cbn [rotation inputs outputs].
  rewrite !rev_nth, <- L by lia. f_equal; apply Nat.mul_comm.
Qed.

Lemma first_worths_rotation c n : is_bipartition c -> n <= len c ->
  sum (biblock_worth (rotation c)) (seq 0 n) = sum (biblock_worth c) (seq (len c - n) n).
Proof.
  intros V. induction n as [|n IH]; intros L; [easy|].
  rewrite seq_S, sum_app, IH by lia. cbn [seq]. rewrite !sum_cons, biblock_worth_rotation by easy.
  replace (S (len c - S n)) with (len c - n) by lia. simpl. cbn [sum map list_sum fold_right]. lia.
Qed.

Lemma worth_rotation c : is_bipartition c -> entry_worth (rotation c) = entry_worth c.
Proof.
  intros V. unfold entry_worth. now rewrite len_rotation, first_worths_rotation, Nat.sub_diag.
Qed.

Theorem worth_split c e : is_bipartition c -> 0 < e < len c ->
  entry_worth c = sum entry_worth (left_column c e) + sum entry_worth (right_row c e).
Proof.
  intros V L. assert (V' := bipartition_rotation c V).
  rewrite <- left_column_rotation, sum_map by (easy || lia).
  rewrite (sum_ext (fun d => entry_worth (rotation d)) entry_worth).
  - rewrite !left_worth, first_worths_rotation by (rewrite ?len_rotation by easy; (easy || lia)).
    replace (len c - (len c - e)) with (0 + e) by lia.
    rewrite <- sum_app, <- seq_app. unfold entry_worth. do 2 f_equal. lia.
  - intros d (b & <- & _)%in_map_iff. apply worth_rotation, (bipartition_left_entry _ _ b V'). lia.
Qed.

Lemma embedding_in_itself A : nonempty_blocks (EP A A) = Nat.min 1 (length A).
Proof.
  assert (Open : forall l, incl l A -> runs A true l = 0).
  { induction l as [|x l IH]; [easy|]. intros [H%member_in ?]%incl_cons_inv. simpl. rewrite H.
    auto. }
  rewrite (proj1 (blocks_are_runs _ _)). destruct A as [|x A]; [easy|]. cbn [runs].
  now rewrite (proj2 (member_in _ _) (in_eq _ _)), Open by auto with datatypes.
Qed.

Lemma elementary_worth c : is_bipartition c -> is_elementary c = true ->
  entry_worth c =
    if is_empty (IS c) || is_empty (OS c) then 0 else length (IS c) + length (OS c) - 1.
Proof.
  destruct c as [[|A [|]] [|B [|]]]; intros ((_ & SA & _) & (_ & SB & _) & L) E; try easy.
  apply Forall_inv in SA, SB.
  unfold entry_worth, biblock_worth, input_embedding, output_embedding, IS, OS, sum.
  cbn [len inputs outputs length seq map nth firstn skipn list_sum fold_right].
  rewrite !union_single, !embedding_in_itself by easy.
  destruct A, B; cbn [is_empty orb length Nat.min]; rewrite ?Nat.sub_succ, ?Nat.sub_0_r; lia.
Qed.
