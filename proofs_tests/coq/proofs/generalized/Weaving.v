(** The columns of a factor lie in the gaps between the inputs of the factors before it. Weaving
    them into those inputs gives the inputs so far. In this form, a factor is easy to replace. *)

From Coq Require Export Permutation.
From Bipmat.proofs Require Export Duality OneEntry Null.

(* So that rewriting sees through the names set, partition and matrix. *)
#[export] Set Keyed Unification.

Fixpoint weave (L : partition) (X : set) : set :=
  match X with
  | [] => hd [] L
  | x :: X => hd [] L ++ x :: weave (tl L) X
  end.

(** Weaving each of Ls in turn into X gives U. *)
Fixpoint woven (X : set) (Ls : list partition) (U : set) : Prop :=
  match Ls with
  | [] => X = U
  | L :: Ls => length L = S (length X) /\ woven (weave L X) Ls U
  end.

(** Ls can stand for L in any product. *)
Definition replaces (L : partition) (Ls : list partition) : Prop :=
  forall X, length L = S (length X) -> woven X Ls (weave L X).

Lemma woven_app Ls Ms U : forall X,
  woven X (Ls ++ Ms) U <-> exists V, woven X Ls V /\ woven V Ms U.
Proof.
  induction Ls as [|L Ls IH]; intros X; simpl; [|rewrite IH; firstorder].
  split; [eauto|now intros (V & -> & H)].
Qed.

Lemma woven_flat_map {W} (f : W -> partition) g l U : (forall w, In w l -> replaces (f w) (g w)) ->
  forall X, woven X (map f l) U -> woven X (flat_map g l) U.
Proof.
  induction l as [|w l IH]; simpl; [easy|]. intros H X [L R]. apply woven_app.
  exists (weave (f w) X). split; [apply H|apply IH]; auto.
Qed.

Lemma weave_permutation X : forall L, length L = S (length X) ->
  Permutation (weave L X) (X ++ concat L).
Proof.
  induction X as [|x X IH]; intros [|A L] [= E]; simpl.
  - destruct L; [|easy]. simpl. now rewrite app_nil_r.
  - rewrite <- Permutation_middle, IH by easy. apply perm_skip, Permutation_app_swap_app.
Qed.

Lemma in_weave L X x : length L = S (length X) -> In x (weave L X) <-> In x X \/ In x (concat L).
Proof. intros H%weave_permutation. now rewrite <- in_app_iff, H. Qed.

Lemma woven_permutation Ls U : forall X, woven X Ls U -> Permutation U (X ++ concat (concat Ls)).
Proof.
  induction Ls as [|L Ls IH]; simpl; intros X; [intros ->; now rewrite app_nil_r|].
  intros [E H%IH]. now rewrite H, weave_permutation, concat_app, app_assoc.
Qed.

Lemma replaces_permutation L Ls : L <> [] -> replaces L Ls ->
  Permutation (concat L) (concat (concat Ls)).
Proof.
  intros N H. set (X := repeat xH (length L - 1)).
  assert (E : length L = S (length X))
    by (unfold X; rewrite repeat_length; destruct L; simpl; [easy|lia]).
  apply (Permutation_app_inv_l X). rewrite <- (weave_permutation X L E).
  now apply woven_permutation, H.
Qed.

Lemma weave_empty X : forall L, concat L = [] -> weave L X = X.
Proof.
  induction X as [|x X IH]; intros [|[|] L] E; simpl in *; try easy; now rewrite IH.
Qed.

Lemma weave_app M y Y X : forall L, length L = S (length X) ->
  weave (L ++ M) (X ++ y :: Y) = weave L X ++ y :: weave M Y.
Proof.
  induction X as [|x X IH]; intros [|A L] [= E]; simpl; [now destruct L|].
  now rewrite IH, <- app_assoc.
Qed.

Lemma replaces_by_two {W} (first : W -> set) (second : W -> partition) l :
  (forall w, In w l -> length (second w) = S (length (first w))) ->
  replaces (map (fun w => weave (second w) (first w)) l) [map first l; flat_map second l].
Proof.
  intros H X. cbn [woven]. rewrite !map_length. intros E. split; [easy|]. revert l H E.
  induction X as [|x X IH]; intros [|w l] H [= E]; simpl.
  - destruct l; [|easy]. simpl. rewrite app_nil_r. auto with datatypes.
  - destruct (IH l) as [L <-]; auto with datatypes.
    rewrite !app_length, weave_app, L, H by auto with datatypes. simpl. split; [lia|easy].
Qed.

Lemma ordered_weave X : forall L, length L = S (length X) -> is_ordered_set (weave L X) ->
  is_ordered_set X /\ is_ordered_set (concat L).
Proof.
  induction X as [|x X IH]; intros [|A L] [= E]; simpl.
  - destruct L; [|easy]. simpl. rewrite app_nil_r. now repeat constructor.
  - intros (SA & [S Lx]%sorted_cons & LA)%sorted_app. destruct (IH L E S) as [SX SL].
    split; [apply sorted_cons|apply sorted_app]; repeat split; auto; intros.
    + apply Lx, in_weave; auto.
    + apply LA, in_cons, in_weave; auto.
Qed.

Lemma weave_EP U A : weave (EP U A) (filter (fun x => negb (member x A)) U) = U.
Proof.
  induction U as [|x U IH]; [easy|]. simpl. destruct member; simpl; [|now rewrite IH].
  destruct filter; simpl in *; now rewrite IH.
Qed.

Lemma EP_weave A X : forall L, length L = S (length X) -> incl (concat L) A ->
  (forall x, In x X -> ~ In x A) -> EP (weave L X) A = L.
Proof.
  assert (Block : forall B U, incl B A -> EP (B ++ U) A = (B ++ hd [] (EP U A)) :: tl (EP U A)).
  { induction B as [|x B IH]; intros U; simpl.
    - generalize (EP_not_nil U A). now destruct EP.
    - intros [->%member_in ?]%incl_cons_inv. now rewrite IH. }
  induction X as [|x X IH]; intros [|B L] [= E] [HB HL]%incl_app_inv D; simpl.
  - destruct L; [now apply EP_whole|easy].
  - rewrite Block by easy. simpl. destruct (member_spec x A) as [[]%D|]; [now left|]. simpl.
    rewrite app_nil_r, IH; auto with datatypes.
Qed.

Lemma weave_complement U X A : is_ordered_set U -> is_ordered_set X ->
  (forall x, In x X <-> In x U /\ ~ In x A) ->
  length (EP U A) = S (length X) /\ weave (EP U A) X = U.
Proof.
  intros SU SX H. replace X with (filter (fun x => negb (member x A)) U).
  - split; [apply length_EP|apply weave_EP].
  - apply set_ext; [now apply sorted_filter|easy|]. intros x.
    now rewrite H, filter_In, negb_true_iff, <- not_true_iff_false, member_in.
Qed.

(** The embedding partitions of Algorithm 1 are just the lists that weave into an ordered set. *)

Definition embeddings (P : partition) : list partition :=
  map (fun k => EP (union (firstn (S k) P)) (nth k P [])) (seq 0 (length P)).

Lemma embeddings_snoc P A : embeddings (P ++ [A]) = embeddings P ++ [EP (union (P ++ [A])) A].
Proof.
  unfold embeddings. rewrite app_length, Nat.add_1_r, seq_S, map_app. f_equal.
  - apply map_ext_in. intros k H%in_seq. rewrite app_nth1, firstn_app by lia.
    replace (S k - length P) with 0 by lia. now rewrite firstn_O, app_nil_r.
  - cbn [map Nat.add]. rewrite nth_middle, firstn_all2; [easy|]. rewrite app_length. simpl. lia.
Qed.

Lemma concat_snoc (P : partition) A : concat (P ++ [A]) = concat P ++ A.
Proof. rewrite concat_app. simpl. now rewrite app_nil_r. Qed.

Lemma woven_embeddings P : NoDup (concat P) -> woven [] (embeddings P) (union P).
Proof.
  induction P as [|A P IH] using rev_ind; [easy|]. rewrite concat_snoc, embeddings_snoc.
  intros (H%IH & _ & D)%NoDup_app_iff. apply woven_app. exists (union P). split; [easy|].
  apply weave_complement; auto. intros x. rewrite !in_union, concat_snoc, in_app_iff.
  specialize (D x). tauto.
Qed.

Lemma embeddings_woven Ls : forall U, woven [] Ls U -> is_ordered_set U ->
  let P := map union Ls in NoDup (concat P) /\ union P = U /\ embeddings P = Ls.
Proof.
  induction Ls as [|L Ls IH] using rev_ind; intros U; [intros <- _; now repeat constructor|].
  intros (X & H & E & EU)%woven_app S. simpl in EU. subst U.
  destruct (ordered_weave X L E S) as [SX SL].
  destruct (IH X H SX) as (D & UX & Em). rewrite map_app. cbn [map]. cbv zeta.
  apply ordered_distinct in S as S'. rewrite weave_permutation in S' by easy.
  apply NoDup_app_iff in S' as (_ & DL & Apart). rewrite (union_ordered L SL).
  assert (W : union (map union Ls ++ [concat L]) = weave L X).
  { apply set_ext; auto. intros x.
    now rewrite in_weave, <- UX, !in_union, concat_snoc, in_app_iff. }
  rewrite embeddings_snoc, concat_snoc, W, Em, EP_weave by easy. repeat split.
  apply NoDup_app_iff. repeat split; auto. intros x Hx%in_union. rewrite UX in Hx. eauto.
Qed.
