(** Facts about lists that the standard library lacks. *)

From Coq Require Export Lia.
From Bipmat Require Export Model.

Lemma is_empty_true {X} (l : list X) : is_empty l = true <-> l = [].
Proof. destruct l; simpl; split; congruence. Qed.

Lemma inhabited_list {X} (l : list X) : l <> [] -> exists x, In x l.
Proof. destruct l as [|x l]; [congruence|]. exists x. now left. Qed.

Lemma map_not_nil {X Y} (f : X -> Y) l : l <> [] -> map f l <> [].
Proof. destruct l; simpl; congruence. Qed.

Lemma hd_in {X} (d : X) l : l <> [] -> In (hd d l) l.
Proof. destruct l; simpl; [congruence|auto]. Qed.

Lemma hd_map {X Y} (f : X -> Y) d d' l : l <> [] -> hd d' (map f l) = f (hd d l).
Proof. destruct l; simpl; congruence. Qed.

Lemma map_nth_seq {X} (d : X) l : map (fun k => nth k l d) (seq 0 (length l)) = l.
Proof. induction l; simpl; [easy|]. now rewrite <- seq_shift, map_map, IHl. Qed.

Lemma nth_firstn {X} (d : X) l : forall e k, k < e -> nth k (firstn e l) d = nth k l d.
Proof. induction l; intros [|e] [|k] H; simpl; try easy. apply IHl. lia. Qed.

Lemma nth_skipn {X} (d : X) l : forall e k, nth k (skipn e l) d = nth (e + k) l d.
Proof. induction l; intros [|e] k; simpl; auto. now destruct k. Qed.

Lemma flat_map_map {X Y Z} (f : X -> Y) (g : Y -> list Z) l :
  flat_map g (map f l) = flat_map (fun x => g (f x)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma map_flat_map {X Y Z} (f : X -> list Y) (g : Y -> Z) l :
  map g (flat_map f l) = flat_map (fun x => map g (f x)) l.
Proof. induction l; simpl; [easy|]. now rewrite map_app, IHl. Qed.

Lemma flat_map_flat_map {X Y Z} (f : X -> list Y) (g : Y -> list Z) l :
  flat_map g (flat_map f l) = flat_map (fun x => flat_map g (f x)) l.
Proof. induction l; simpl; [easy|]. now rewrite flat_map_app, IHl. Qed.

Lemma flat_map_ext_in {X Y} (f g : X -> list Y) l :
  (forall x, In x l -> f x = g x) -> flat_map f l = flat_map g l.
Proof. intros H. rewrite !flat_map_concat_map. f_equal. now apply map_ext_in. Qed.

Lemma map2_map {W X Y Z} (h : X -> Y -> Z) (f : W -> X) g l :
  map2 h (map f l) (map g l) = map (fun x => h (f x) (g x)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma Forall2_map {W X Y} (R : X -> Y -> Prop) (f : W -> X) g l :
  Forall2 R (map f l) (map g l) <-> forall x, In x l -> R (f x) (g x).
Proof.
  rewrite <- Forall_forall. induction l; simpl; split; intros H; inversion H; constructor; tauto.
Qed.

Lemma Forall_map_in {X Y} (P : Y -> Prop) (f : X -> Y) l :
  Forall P (map f l) <-> forall x, In x l -> P (f x).
Proof. now rewrite Forall_map, Forall_forall. Qed.

Lemma all_equal_map {X Y} (f : X -> Y) l :
  all_equal (map f l) <-> forall x y, In x l -> In y l -> f x = f y.
Proof.
  split; intros H x y; [auto using in_map|].
  rewrite !in_map_iff. intros (a & <- & Ha) (b & <- & Hb). auto.
Qed.

Lemma NoDup_app_iff {X} (a b : list X) :
  NoDup (a ++ b) <-> NoDup a /\ NoDup b /\ forall x, In x a -> In x b -> False.
Proof.
  induction a as [|y a IH]; simpl; [intuition constructor|].
  rewrite !NoDup_cons_iff, IH, in_app_iff. firstorder (subst; auto).
Qed.

(** Sorted lists *)

Lemma sorted_cons {X} (R : X -> X -> Prop) x l :
  StronglySorted R (x :: l) <-> StronglySorted R l /\ forall y, In y l -> R x y.
Proof.
  rewrite <- Forall_forall. split; [apply StronglySorted_inv|]. intros []. now constructor.
Qed.

Lemma sorted_app {X} (R : X -> X -> Prop) a b :
  StronglySorted R (a ++ b) <->
  StronglySorted R a /\ StronglySorted R b /\ forall x y, In x a -> In y b -> R x y.
Proof.
  induction a as [|z a IH]; simpl; [intuition constructor|].
  rewrite !sorted_cons, IH. setoid_rewrite in_app_iff. firstorder (subst; auto).
Qed.

Lemma sorted_filter {X} (R : X -> X -> Prop) p l :
  StronglySorted R l -> StronglySorted R (filter p l).
Proof.
  induction l as [|x l IH]; simpl; [easy|]. intros [S H]%sorted_cons.
  destruct (p x); auto. apply sorted_cons. split; auto. intros y [Hy _]%filter_In. auto.
Qed.

Lemma sorted_rev {X} (R : X -> X -> Prop) l :
  StronglySorted R l -> StronglySorted (fun x y => R y x) (rev l).
Proof.
  induction l as [|x l IH]; simpl; [constructor|]. intros [S H]%sorted_cons.
  apply sorted_app. repeat split; [auto|repeat constructor|].
  intros a b Ha%in_rev [<-|[]]. auto.
Qed.

(** Sums *)

Lemma sum_cons {X} (f : X -> nat) x l : sum f (x :: l) = f x + sum f l.
Proof. easy. Qed.

Lemma sum_app {X} (f : X -> nat) a b : sum f (a ++ b) = sum f a + sum f b.
Proof. unfold sum. now rewrite map_app, list_sum_app. Qed.

Lemma sum_map {X Y} (f : Y -> nat) (g : X -> Y) l : sum f (map g l) = sum (fun x => f (g x)) l.
Proof. unfold sum. now rewrite map_map. Qed.

Lemma sum_flat_map {X Y} (f : Y -> nat) (g : X -> list Y) l :
  sum f (flat_map g l) = sum (fun x => sum f (g x)) l.
Proof. induction l; simpl; [easy|]. now rewrite sum_app, IHl. Qed.

Lemma sum_rev {X} (f : X -> nat) l : sum f (rev l) = sum f l.
Proof. induction l; simpl; [easy|]. rewrite sum_app, IHl. unfold sum. simpl. lia. Qed.

Lemma sum_ext {X} (f g : X -> nat) l : (forall x, In x l -> f x = g x) -> sum f l = sum g l.
Proof. intros H. unfold sum. f_equal. now apply map_ext_in. Qed.

Lemma sum_add {X} (f g : X -> nat) l : sum (fun x => f x + g x) l = sum f l + sum g l.
Proof. induction l; [easy|]. rewrite !sum_cons. lia. Qed.

Lemma sum_scale {X} n (f : X -> nat) l : sum (fun x => n * f x) l = n * sum f l.
Proof. induction l; [easy|]. rewrite !sum_cons. lia. Qed.

Lemma sum_swap {X Y} (f : X -> Y -> nat) a b :
  sum (fun x => sum (f x) b) a = sum (fun y => sum (fun x => f x y) a) b.
Proof.
  induction a as [|x a IH]; [now induction b|].
  rewrite sum_cons, IH. symmetry. apply (sum_add (f x)).
Qed.

Lemma sum_le {X} (f g : X -> nat) l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
Proof.
  induction l; intros H; [easy|]. rewrite !sum_cons. apply Nat.add_le_mono; auto with datatypes.
Qed.

Lemma sum_lt {X} (f g : X -> nat) l y :
  (forall x, In x l -> f x <= g x) -> In y l -> f y < g y -> sum f l < sum g l.
Proof.
  induction l; intros H []; rewrite !sum_cons; intros L.
  - subst. apply Nat.add_lt_le_mono; auto using sum_le with datatypes.
  - apply Nat.add_le_lt_mono; auto with datatypes.
Qed.
