(** Ordered sets, partitions and embedding partitions. *)

From Bipmat.proofs Require Export Lists.

Lemma member_in x A : member x A = true <-> In x A.
Proof.
  unfold member. rewrite existsb_exists. setoid_rewrite Pos.eqb_eq. firstorder (subst; auto).
Qed.

Lemma member_spec x A : reflect (In x A) (member x A).
Proof. apply iff_reflect. now rewrite member_in. Qed.

Lemma in_intersection x A B : In x (intersection A B) <-> In x A /\ In x B.
Proof. unfold intersection. now rewrite filter_In, member_in. Qed.

Lemma in_insert x y A : In x (insert y A) <-> y = x \/ In x A.
Proof.
  induction A as [|z A IH]; simpl; [easy|].
  destruct (Pos.compare_spec y z); subst; simpl; tauto.
Qed.

Lemma ordered_insert y A : is_ordered_set A -> is_ordered_set (insert y A).
Proof.
  unfold is_ordered_set. induction A as [|z A IH]; simpl; intros S; [repeat constructor|].
  destruct (proj1 (sorted_cons _ _ _) S) as [SA H].
  destruct (Pos.compare_spec y z); [easy| |]; apply sorted_cons; split; auto.
  - intros w [<-|Hw%H]; lia.
  - intros w [<-|Hw]%in_insert; auto.
Qed.

Lemma in_union x P : In x (union P) <-> In x (concat P).
Proof. unfold union. induction (concat P); simpl; [easy|]. rewrite in_insert. tauto. Qed.

Lemma ordered_union P : is_ordered_set (union P).
Proof. unfold union. induction (concat P); simpl; [constructor|now apply ordered_insert]. Qed.

Lemma ordered_intersection A B : is_ordered_set A -> is_ordered_set (intersection A B).
Proof. apply sorted_filter. Qed.

#[export] Hint Resolve ordered_union ordered_intersection : core.

Lemma set_ext A : forall B,
  is_ordered_set A -> is_ordered_set B -> (forall x, In x A <-> In x B) -> A = B.
Proof.
  induction A as [|a A IH]; intros [|b B] SA SB H; [easy|now destruct (proj2 (H b) (in_eq _ _))
    |now destruct (proj1 (H a) (in_eq _ _))|].
  apply sorted_cons in SA as [SA HA], SB as [SB HB]. simpl in H.
  assert (a = b) as <-.
  { destruct (proj1 (H a)) as [|?%HB], (proj2 (H b)) as [|?%HA]; auto. lia. }
  f_equal. apply IH; auto. intros x. specialize (H x). specialize (HA x). specialize (HB x).
  pose proof (Pos.lt_irrefl x). intuition (subst; tauto).
Qed.

Lemma union_eq P Q : union P = union Q <-> forall x, In x (concat P) <-> In x (concat Q).
Proof.
  split; intros H; [intros x; now rewrite <- !in_union, H|].
  apply set_ext; auto. intros x. now rewrite !in_union.
Qed.

Lemma union_ordered P : is_ordered_set (concat P) -> union P = concat P.
Proof. intros S. apply set_ext; auto using in_union. Qed.

Lemma union_single A : is_ordered_set A -> union [A] = A.
Proof. intros S. rewrite union_ordered; simpl; now rewrite app_nil_r. Qed.

Lemma ordered_distinct A : is_ordered_set A -> NoDup A.
Proof.
  induction A as [|x A IH]; [constructor|]. intros [S H]%sorted_cons.
  constructor; auto. intros ?%H. lia.
Qed.

Lemma in_concat_rev {X} (x : X) P : In x (concat (rev P)) <-> In x (concat P).
Proof. rewrite !in_concat. now setoid_rewrite <- in_rev. Qed.

Lemma union_rev P : union (rev P) = union P.
Proof. apply union_eq. intros x. apply in_concat_rev. Qed.

Lemma ordered_blocks P : is_ordered_set (concat P) -> Forall is_ordered_set P.
Proof. induction P; simpl; [easy|]. intros (? & ? & _)%sorted_app. auto. Qed.

Lemma ordered_subsets {X} (f g : X -> set) l :
  (forall i, In i l -> is_ordered_set (g i) /\ incl (g i) (f i)) ->
  is_ordered_set (flat_map f l) -> is_ordered_set (flat_map g l).
Proof.
  induction l as [|i l IH]; simpl; [easy|]. intros H (_ & S & L)%sorted_app.
  apply sorted_app. repeat split; [apply H|apply IH|]; auto.
  intros x y Hx (j & Hj & Hy)%in_flat_map. apply L; [apply (H i); auto|].
  apply in_flat_map. exists j. split; [|apply (H j)]; auto.
Qed.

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

Lemma earlier_grows (P : partition) d e : d <= e -> incl (concat (firstn d P)) (concat (firstn e P)).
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

Lemma partition_skipn P e : is_partition P -> e < length P -> is_partition (skipn e P).
Proof.
  intros (N & S & D) L. repeat split; [| |now apply distinct_parted].
  - intros H%(f_equal (@length _)). rewrite skipn_length in H. simpl in H. lia.
  - rewrite <- (firstn_skipn e P) in S. now apply Forall_app in S.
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
