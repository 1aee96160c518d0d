(** The chain of nearest cuts is at least as long as any chain of cuts, and never behind it. *)

From Bipmat.proofs Require Export NearestCut.

Definition strictly_before (t : tie_break) : nat -> nat -> Prop :=
  match t with First => lt | Last => gt end.

Definition dividers_of {R K} (ks : list (R -> K -> nat)) i j : dividers := map (fun k => k i j) ks.

Section Chains.
Context {R K : Type} (I : list R) (J : list K) (f : R -> K -> bipartition) (t : tie_break).
Context (V : valid_table I J f).

Notation cut_table := (cut_table I J f).
Notation all_before := (all_before I J t).
Notation start := (start f t).

Definition next (k : R -> K -> nat) i j := advance t (k i j).

(** Cuts that move on in every entry, the first of them at or beyond k. *)
Inductive chain (k : R -> K -> nat) : list (R -> K -> nat) -> Prop :=
  | chain_nil : chain k []
  | chain_cons l ls : cut_table l -> all_before k l -> chain (next l) ls -> chain k (l :: ls).

Inductive leads : list (R -> K -> nat) -> list (R -> K -> nat) -> Prop :=
  | leads_nil ks : leads ks []
  | leads_cons k ks l ls : all_before k l -> leads ks ls -> leads (k :: ks) (l :: ls).

Lemma before_next k : all_before k (next k).
Proof. intros i j _ _. unfold next. destruct t; simpl; lia. Qed.

Lemma next_before k l : cut_table k ->
  all_before (next k) l <-> everywhere I J (fun i j => strictly_before t (k i j) (l i j)).
Proof.
  intros [B _ _]. split; intros H i j Hi Hj; generalize (H i j Hi Hj) (B i j Hi Hj);
    unfold next; destruct t; simpl; lia.
Qed.

Lemma chain_iff ls : forall k, chain k ls <->
  Forall cut_table ls /\ Forall (all_before k) ls /\
  everywhere I J (fun i j => StronglySorted (strictly_before t) (dividers_of ls i j)).
Proof.
  induction ls as [|l ls IH]; intros k; [repeat constructor|]. split.
  - inversion 1 as [|? ? L B Ch]; subst. apply IH in Ch as (Cs & Bs & S).
    repeat split; constructor; auto.
    + revert Bs. apply Forall_impl. eauto using all_before_trans, before_next.
    + now apply S.
    + apply Forall_map. revert Bs. apply Forall_impl. intros m Hm. now apply (next_before l m).
  - intros ([L Cs]%Forall_cons_iff & [B _]%Forall_cons_iff & S). constructor; auto.
    apply IH. repeat split; auto.
    + apply Forall_forall. intros m Hm. apply next_before; auto. intros i j Hi Hj.
      apply (proj1 (sorted_cons _ _ _) (S i j Hi Hj)). now apply (in_map (fun k => k i j)).
    + intros i j Hi Hj. apply (proj1 (sorted_cons _ _ _) (S i j Hi Hj)).
Qed.

Lemma chain_length k ls i j : In i I -> In j J -> chain k ls -> length ls <= room t (f i j) (k i j).
Proof.
  intros Hi Hj. induction 1 as [|k l ls [L _ _] B _ IH]; simpl; [lia|].
  generalize IH (L i j Hi Hj) (B i j Hi Hj). unfold next. destruct t; simpl; lia.
Qed.

Lemma chain_from_spec fuel : forall k, all_before start k -> exists ks,
  chain_from t (table I J f) fuel (table I J k) = map (table I J) ks /\ chain k ks /\
  forall ls, chain k ls -> length ls <= fuel -> leads ks ls.
Proof.
  induction fuel as [|fuel IH]; intros k S.
  { exists []. repeat constructor. intros [|] _ ?; [constructor|easy]. }
  cbn [chain_from].
  pose proof (nearest_cut_spec I J f t V _ k S (room_suffices I J f t k S)) as N.
  destruct nearest_cut.
  - destruct N as (m & -> & M & B & N).
    destruct (IH (next m)) as (ks & E & Ch & Lead); [eauto using all_before_trans, before_next|].
    exists (m :: ks). rewrite map_table. split; [simpl; now f_equal|]. split; [now constructor|].
    intros ls [|l ls' L Bl Ch'] Len; constructor; auto. apply Lead; [|simpl in Len; lia].
    destruct Ch' as [|l' ? ? Bl']; constructor; auto. eapply all_before_trans; [|exact Bl'].
    intros i j Hi Hj. generalize (N l L Bl i j Hi Hj). unfold next. destruct t; simpl; lia.
  - exists []. repeat constructor. intros ls [|l ? L B] _; [constructor|now destruct (N l)].
Qed.

Theorem maximal_equalizer_chain : exists ks,
  maximal_equalizer t (table I J f) = table I J (dividers_of (left_to_right t ks)) /\
  chain start ks /\ forall ls, chain start ls -> leads ks ls.
Proof.
  destruct (chain_from_spec (longest (table I J f)) start (all_before_refl _ _ _ _))
    as (ks & E & Ch & Lead).
  exists ks. repeat split; [|easy|].
  - unfold maximal_equalizer. rewrite !map_table. fold start. rewrite E.
    replace (left_to_right t (map (table I J) ks)) with (map (table I J) (left_to_right t ks))
      by (destruct t; [easy|apply map_rev]).
    induction (left_to_right t ks) as [|k l IH]; [easy|]. simpl. rewrite IH. apply map2_table.
  - intros ls H. apply Lead; [easy|].
    destruct (inhabited_list _ (some_row V)) as [i Hi],
      (inhabited_list _ (some_column V)) as [j Hj].
    generalize (chain_length _ _ i j Hi Hj H) (len_le_longest I J f i j Hi Hj).
    unfold NearestCut.start. destruct t; simpl; lia.
Qed.

Lemma leads_length ks ls : leads ks ls -> length ls <= length ks.
Proof. induction 1; simpl; lia. Qed.

Lemma leads_everywhere ks ls : leads ks ls -> length ks <= length ls ->
  everywhere I J (fun i j => Forall2 (before t) (dividers_of ks i j) (dividers_of ls i j)).
Proof.
  induction 1 as [ks|k ks l ls B _ IH]; simpl; intros L i j Hi Hj;
    [destruct ks; [constructor|easy]|].
  constructor; [auto|]. apply IH; auto. lia.
Qed.
End Chains.
