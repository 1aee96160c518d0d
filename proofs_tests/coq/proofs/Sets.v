(** Ordered sets and their unions. *)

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
