(** An equalizer is a list of cuts that rises in every entry. *)

From Bipmat.proofs Require Export Chains.

Lemma middle_agree P Q s s' d e : is_partition P -> is_partition Q -> s <= d -> s' <= e ->
  union (firstn s P) = union (firstn s' Q) ->
  union (skipn s (firstn d P)) = union (skipn s' (firstn e Q)) <->
  union (firstn d P) = union (firstn e Q).
Proof.
  assert (M : forall P s d x, is_partition P -> s <= d ->
    (In x (concat (firstn d P)) <->
     In x (concat (firstn s P)) \/ In x (concat (skipn s (firstn d P))))
    /\ (In x (concat (firstn s P)) -> ~ In x (concat (skipn s (firstn d P))))).
  { clear. intros P s d x (_ & _ & [D _]%(distinct_parted P d)) L.
    rewrite (in_parted _ s), in_later, firstn_firstn, Nat.min_l by easy. tauto. }
  intros HP HQ L L'. rewrite !union_eq. intros U.
  split; intros H x; generalize (H x) (U x) (M P s d x HP L) (M Q s' e x HQ L'); tauto.
Qed.

Lemma unite_agree {W} P Q (d e : W -> nat) l :
  is_partition P -> is_partition Q -> union P = union Q ->
  forall s s', union (firstn s P) = union (firstn s' Q) ->
  StronglySorted lt (s :: map d l) -> StronglySorted lt (s' :: map e l) ->
  unite P s (map d l) = unite Q s' (map e l) <->
  Forall (fun w => union (firstn (d w) P) = union (firstn (e w) Q)) l.
Proof.
  intros HP HQ U. induction l as [|w l IH]; intros s s' H; simpl.
  - intros _ _. split; [easy|]. intros _. f_equal. now apply later_agree.
  - intros [S L]%sorted_cons [S' L']%sorted_cons. rewrite Forall_cons_iff.
    assert (M := middle_agree P Q s s' (d w) (e w) HP HQ
      (Nat.lt_le_incl _ _ (L _ (in_eq _ _))) (Nat.lt_le_incl _ _ (L' _ (in_eq _ _))) H).
    split; [intros [= A%M B]; split; [easy|]|intros [A B]; f_equal; [tauto|]];
      now apply (IH (d w) (e w)).
Qed.

Lemma length_unite P e : forall s, length (unite P s e) = S (length e).
Proof. induction e; simpl; auto. Qed.

Lemma dividers_from_zero c e : are_dividers_of c e -> StronglySorted lt (0 :: e).
Proof. intros [S B]. constructor; [easy|]. revert B. now apply Forall_impl. Qed.

Section Equalizers.
Context {R K : Type} (I : list R) (J : list K) (f : R -> K -> bipartition) (V : valid_table I J f).

Lemma equalizer_table e : is_equalizer (table I J f) (table I J e) <->
  everywhere I J (fun i j => are_dividers_of (f i j) (e i j)) /\
  (forall i j j', In i I -> In j J -> In j' J ->
     unite (outputs (f i j)) 0 (e i j) = unite (outputs (f i j')) 0 (e i j')) /\
  (forall j i i', In j J -> In i I -> In i' I ->
     unite (inputs (f i j)) 0 (e i j) = unite (inputs (f i' j)) 0 (e i' j)).
Proof.
  unfold is_equalizer, is_row_equalizer, is_column_equalizer, equalization.
  rewrite map2_table, columns_table, entrywise_table, !rows_all_equal by apply V. simpl. tauto.
Qed.

Lemma equalizer_of_cuts ks : is_equalizer (table I J f) (table I J (dividers_of ks)) <->
  Forall (cut_table I J f) ks /\ everywhere I J (fun i j => StronglySorted lt (dividers_of ks i j)).
Proof.
  rewrite equalizer_table, Forall_forall. split.
  - intros (D & O & A). split; [|intros i j Hi Hj; now apply D]. intros k Hk. split.
    + intros i j Hi Hj. destruct (D i j Hi Hj) as [_ B].
      now apply (proj1 (Forall_map_in _ _ _) B).
    + intros i j j' Hi Hj Hj'. revert k Hk. apply Forall_forall.
      eapply unite_agree; try apply O; try (now apply V); try eapply dividers_from_zero, D; easy.
    + intros j i i' Hj Hi Hi'. revert k Hk. apply Forall_forall.
      eapply unite_agree; try apply A; try (now apply V); try eapply dividers_from_zero, D; easy.
  - intros [C S].
    assert (D : everywhere I J (fun i j => are_dividers_of (f i j) (dividers_of ks i j))).
    { intros i j Hi Hj. split; [auto|]. apply Forall_map_in. intros k Hk. now apply (C k Hk). }
    split; [easy|].
    split; intros; apply unite_agree; try (now apply V); try eapply dividers_from_zero, D; try easy;
      apply Forall_forall; intros k Hk; now apply (C k Hk).
Qed.

(** Rows and columns link all entries, so all have the same number of dividers. *)
Lemma equalizer_is_cuts e : is_equalizer (table I J f) (table I J e) ->
  exists ks, table I J e = table I J (dividers_of ks).
Proof.
  intros (_ & O & A)%equalizer_table.
  destruct (inhabited_list _ (some_row V)) as [i0 Hi0].
  destruct (inhabited_list _ (some_column V)) as [j0 Hj0].
  exists (map (fun n i j => nth n (e i j) 0) (seq 0 (length (e i0 j0)))).
  apply table_ext. intros i j Hi Hj. unfold dividers_of. rewrite map_map.
  replace (length (e i0 j0)) with (length (e i j)); [now rewrite map_nth_seq|].
  generalize (f_equal (@length _) (O i j j0 Hi Hj Hj0)) (f_equal (@length _)
    (A j0 i i0 Hj0 Hi Hi0)).
  rewrite !length_unite. lia.
Qed.

Lemma equalizer_of_chain t ks :
  is_equalizer (table I J f) (table I J (dividers_of (left_to_right t ks))) <->
  chain I J f t (start f t) ks.
Proof.
  rewrite equalizer_of_cuts, chain_iff.
  assert (B : Forall (cut_table I J f) ks -> Forall (all_before I J t (start f t)) ks).
  { apply Forall_impl, start_before_cut. }
  destruct t; simpl; [tauto|]. unfold dividers_of. split.
  - intros [C%Forall_rev S]. rewrite rev_involutive in C. repeat split; auto. intros i j Hi Hj.
    generalize (sorted_rev _ _ (S i j Hi Hj)). now rewrite map_rev, rev_involutive.
  - intros (C & _ & S). split; [now apply Forall_rev|]. intros i j Hi Hj.
    rewrite map_rev. apply (sorted_rev _ _ (S i j Hi Hj)).
Qed.
End Equalizers.

Lemma equalizer_is_chain t q p f E : let I := seq 0 q in let J := seq 0 p in
  valid_table I J f -> is_equalizer (table I J f) E ->
  exists ks, E = table I J (dividers_of (left_to_right t ks)) /\ chain I J f t (start f t) ks.
Proof.
  intros I J V H. destruct (entrywise_as_table [] _ _ _ _ _ (proj1 (proj1 H))) as [e ->].
  destruct (equalizer_is_cuts I J f V e H) as [ks E]. exists (left_to_right t ks).
  rewrite <- equalizer_of_chain by easy.
  replace (left_to_right t (left_to_right t ks)) with ks
    by (destruct t; simpl; now rewrite ?rev_involutive).
  now rewrite <- E.
Qed.
