(** Partitions: the two sides of a divider, restriction, and embedding partitions. *)

From Bipmat.proofs Require Export Sets.

(** The two sides of a divider *)

Lemma concat_parted (P : partition) e : concat P = concat (firstn e P) ++ concat (skipn e P).
Proof. now rewrite <- concat_app, firstn_skipn. Qed.

Lemma in_parted (P : partition) e x :
  In x (concat P) <-> In x (concat (firstn e P)) \/ In x (concat (skipn e P)).
Proof. now rewrite (concat_parted P e), in_app_iff. Qed.

Lemma distinct_parted (P : partition) e : NoDup (concat P) ->
  NoDup (concat (firstn e P)) /\ NoDup (concat (skipn e P)) /\
  forall x, In x (concat (firstn e P)) -> In x (concat (skipn e P)) -> False.
Proof. rewrite (concat_parted P e). apply NoDup_app_iff. Qed.

Lemma in_later (P : partition) e x : NoDup (concat P) ->
  In x (concat (skipn e P)) <-> In x (concat P) /\ ~ In x (concat (firstn e P)).
Proof. intros (_ & _ & D)%(distinct_parted P e). rewrite (in_parted P e). firstorder. Qed.

Lemma earlier_grows (P : partition) d e :
  d <= e -> incl (concat (firstn d P)) (concat (firstn e P)).
Proof. intros L x H. apply (in_parted _ d). left. now rewrite firstn_firstn, Nat.min_l. Qed.

Lemma later_shrinks (P : partition) : forall d e,
  d <= e -> incl (concat (skipn e P)) (concat (skipn d P)).
Proof.
  induction P as [|A P IH]; intros [|d] [|e] L; try easy.
  - intros x H. apply (in_parted _ (S e)). now right.
  - apply IH. lia.
Qed.

(** Two partitions of one set agree after their dividers just if they agree before them. *)
Lemma later_agree P Q d e : is_partition P -> is_partition Q -> union P = union Q ->
  union (skipn d P) = union (skipn e Q) <-> union (firstn d P) = union (firstn e Q).
Proof.
  intros (_ & _ & DP) (_ & _ & DQ). rewrite !union_eq. intros U.
  split; intros H x; specialize (H x); specialize (U x);
    pose proof (proj2 (proj2 (distinct_parted P d DP)) x);
    pose proof (proj2 (proj2 (distinct_parted Q e DQ)) x);
    rewrite (in_parted P d), (in_parted Q e) in U; tauto.
Qed.

Lemma partition_firstn P e : is_partition P -> 0 < e -> is_partition (firstn e P).
Proof.
  intros (N & S & D) L. repeat split; [now destruct P, e| |now apply distinct_parted].
  rewrite <- (firstn_skipn e P) in S. now apply Forall_app in S.
Qed.

Lemma partition_rev P : is_partition P -> is_partition (rev P).
Proof.
  intros (N & S & D). repeat split; [|now apply Forall_rev|].
  - destruct P; [easy|]. simpl. now intros []%app_eq_nil.
  - clear N S. induction P as [|A P IH]; simpl in *; [easy|].
    rewrite concat_app. simpl. rewrite app_nil_r. apply NoDup_app_iff in D as (? & ? & D).
    apply NoDup_app_iff. repeat split; auto. intros x Hx. rewrite in_concat_rev in Hx. eauto.
Qed.

Lemma ordered_block P k : is_partition P -> is_ordered_set (nth k P []).
Proof.
  intros (_ & S & _). rewrite Forall_forall in S.
  destruct (nth_in_or_default k P []) as [H| ->]; [auto|constructor].
Qed.

Lemma block_in_concat (P : partition) k : incl (nth k P []) (concat P).
Proof.
  intros x H. apply in_concat. destruct (nth_in_or_default k P []) as [|E]; [eauto|].
  now rewrite E in H.
Qed.

Lemma block_in_earlier (P : partition) k e : k < e -> incl (nth k P []) (union (firstn e P)).
Proof. intros L x H. apply in_union, (block_in_concat _ k). now rewrite nth_firstn. Qed.

Lemma block_in_later (P : partition) k e : e <= k -> incl (nth k P []) (union (skipn e P)).
Proof.
  intros L x H. apply in_union, (block_in_concat _ (k - e)).
  rewrite nth_skipn. now replace (e + (k - e)) with k by lia.
Qed.

Lemma earlier_in_whole P e : incl (union (firstn e P)) (union P).
Proof. intros x. rewrite !in_union, (in_parted P e). auto. Qed.

Lemma later_in_whole P e : incl (union (skipn e P)) (union P).
Proof. intros x. rewrite !in_union, (in_parted P e). auto. Qed.

(** Restriction *)

Lemma concat_restrict P A : concat (restrict P A) = intersection (concat P) A.
Proof. apply concat_filter_map. Qed.

Lemma partition_restrict P A : is_partition P -> is_partition (restrict P A).
Proof.
  intros (N & S & D). repeat split; [now apply map_not_nil| |].
  - apply Forall_map. revert S. apply Forall_impl. auto.
  - rewrite concat_restrict. now apply NoDup_filter.
Qed.

Lemma union_restrict P A : is_ordered_set A -> union (restrict P A) = intersection A (union P).
Proof.
  intros S. apply set_ext; auto. intros x.
  rewrite in_union, concat_restrict, !in_intersection, in_union. tauto.
Qed.

Lemma intersection_subset A B :
  is_ordered_set A -> is_ordered_set B -> incl A B -> intersection B A = A.
Proof. intros SA SB H. apply set_ext; auto. intros x. rewrite in_intersection. firstorder. Qed.

(** Embedding partitions *)

Lemma EP_not_nil B A : EP B A <> [].
Proof. destruct B; simpl; [easy|]. now destruct member. Qed.

Lemma concat_EP B A : concat (EP B A) = intersection B A.
Proof.
  induction B as [|x B IH]; simpl; [easy|]. rewrite <- IH.
  destruct member; [|easy]. now destruct (EP B A).
Qed.

Lemma length_EP B A : length (EP B A) = 1 + length (filter (fun x => negb (member x A)) B).
Proof.
  induction B as [|x B IH]; simpl; [easy|]. destruct member; simpl; [|auto].
  now destruct (EP B A).
Qed.

Lemma ordered_EP B A b : is_ordered_set B -> In b (EP B A) -> is_ordered_set b.
Proof. intros S. apply Forall_forall, ordered_blocks. rewrite concat_EP. auto. Qed.

Lemma concat_EP_subset B A :
  is_ordered_set A -> is_ordered_set B -> incl A B -> concat (EP B A) = A.
Proof. rewrite concat_EP. apply intersection_subset. Qed.
