(** π keeps an entry valid, makes it no longer, and commutes with rotation. *)

From Bipmat.proofs Require Export Splitting.

Definition pi_entry (v : convention) (c : bipartition) : bipartition :=
  match v with AsDefined => discard_empty_biblocks c | AsPrinted => c end.

Lemma pi_table {R K} v (I : list R) (J : list K) f :
  pi v (table I J f) = table I J (fun i j => pi_entry v (f i j)).
Proof. destruct v; [apply map_table|easy]. Qed.

Definition kept (A B : partition) : list (set * set) :=
  filter (fun biblock => negb (is_empty (fst biblock) && is_empty (snd biblock))) (combine A B).

Lemma concat_kept A : forall B, length A = length B ->
  concat (map fst (kept A B)) = concat A /\ concat (map snd (kept A B)) = concat B /\
  length (kept A B) <= length A.
Proof.
  unfold kept. induction A as [|a A IH]; intros [|b B] L; try easy. injection L as L.
  destruct (IH B L) as (EA & EB & Le). destruct a, b; simpl; rewrite EA, EB; auto with arith.
Qed.

Lemma kept_rev A : forall B, length A = length B ->
  kept (rev B) (rev A) = rev (map (fun biblock => (snd biblock, fst biblock)) (kept A B)).
Proof.
  assert (Snoc : forall (P Q : partition) a b, length P = length Q ->
    combine (P ++ [a]) (Q ++ [b]) = combine P Q ++ [(a, b)]).
  { induction P; intros [|? Q] ? ? [=]; simpl; [easy|]. now rewrite IHP. }
  unfold kept. induction A as [|a A IH]; intros [|b B] L; try easy. injection L as L. simpl.
  rewrite Snoc, filter_app, IH by now rewrite ?rev_length.
  destruct a, b; simpl; now rewrite ?app_nil_r.
Qed.

Lemma pi_entry_valid v c : is_bipartition c ->
  is_bipartition (pi_entry v c) /\ len (pi_entry v c) <= len c.
Proof.
  intros H. destruct v; [|easy]. simpl. unfold discard_empty_biblocks. destruct is_null eqn:N.
  { split; [now repeat constructor|now apply len_positive]. }
  destruct H as ((_ & SA & DA) & (_ & SB & DB) & L). cbv zeta.
  change (filter _ _) with (kept (inputs c) (outputs c)).
  destruct (concat_kept _ _ L) as (EA & EB & Le).
  assert (kept (inputs c) (outputs c) <> []).
  { intros E. unfold is_null, IS, OS, union in N. now rewrite <- EA, <- EB, E in N. }
  rewrite Forall_forall in SA. rewrite Forall_forall in SB.
  unfold is_bipartition, is_partition, len. simpl. unfold set in *.
  rewrite EA, EB, !map_length, !Forall_map_in.
  repeat split; try easy; try now apply map_not_nil.
  all: intros [a b] [Hab _]%filter_In; eauto using in_combine_l, in_combine_r.
Qed.

Lemma null_rotation c : is_null (rotation c) = is_null c.
Proof. unfold is_null. rewrite IS_rotation, OS_rotation. apply andb_comm. Qed.

Lemma pi_entry_rotation v c : is_bipartition c -> pi_entry v (rotation c) = rotation (pi_entry v c).
Proof.
  intros (_ & _ & L). destruct v; [|easy]. simpl. unfold discard_empty_biblocks.
  rewrite null_rotation. destruct is_null; [easy|].
  cbv zeta. change (filter _ (combine ?A ?B)) with (kept A B).
  unfold rotation. simpl. now rewrite kept_rev, !map_rev, !map_map.
Qed.
