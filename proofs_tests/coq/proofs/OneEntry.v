(** Section 6 on a 1×1 matrix is Algorithm 1. After e steps, what remains is [right_row c e]. *)

From Bipmat.proofs Require Import Duality.

Lemma skipn_nth (P : partition) : forall e, e < length P -> skipn e P = nth e P [] :: skipn (S e) P.
Proof. induction P as [|A P IH]; intros [|e] L; try easy. apply IH. simpl in L. lia. Qed.

Lemma EP_within B A A' : (forall x, In x B -> In x A <-> In x A') -> EP B A = EP B A'.
Proof.
  induction B as [|x B IH]; [easy|]. intros H. simpl. rewrite IH by auto with datatypes.
  replace (member x A) with (member x A'); [easy|].
  apply eq_true_iff_eq. rewrite !member_in, H; auto with datatypes. easy.
Qed.

Lemma EP_whole B A : incl B A -> EP B A = [B].
Proof.
  induction B as [|x B IH]; [easy|]. intros [H%member_in ?]%incl_cons_inv. simpl. now rewrite H, IH.
Qed.

Lemma in_EP B A b x : In b (EP B A) -> In x b -> In x B /\ In x A.
Proof. intros. apply in_intersection. rewrite <- concat_EP. apply in_concat. eauto. Qed.

Lemma EP_refined U W A : incl A W -> flat_map (fun a => EP a A) (EP U W) = EP U A.
Proof.
  intros H. induction U as [|x U IH]; [easy|]. simpl. rewrite <- IH. destruct (member_spec x W).
  - generalize (EP_not_nil U W). destruct (EP U W) as [|a P]; [easy|]. intros _. simpl.
    generalize (EP_not_nil a A). now destruct (EP a A), member.
  - now destruct (member_spec x A) as [?%H|].
Qed.

Lemma EP_thinned U W A : incl A W ->
  restrict (EP U W) A = EP (filter (fun x => member x A || negb (member x W)) U) A.
Proof.
  intros H. induction U as [|x U IH]; [easy|]. simpl. destruct (member_spec x W); simpl.
  - destruct (member x A) eqn:E; simpl; rewrite ?E, <- IH;
      generalize (EP_not_nil U W); now destruct (EP U W).
  - rewrite orb_true_r. simpl. destruct (member_spec x A) as [?%H|]; [easy|]. now rewrite IH.
Qed.

Lemma factors_ext {R K} (I : list R) (J : list K) f k l :
  everywhere I J (fun i j => k i j = l i j) ->
  left_factor I J f k = left_factor I J f l /\ right_factor I J f k = right_factor I J f l.
Proof.
  intros E. unfold left_factor, right_factor.
  split; f_equal; apply table_ext; intros i j Hi Hj; now rewrite E.
Qed.

Section OneEntry.
Context (c : bipartition) (Valid : is_bipartition c).

Let factor k : matrix :=
  table (output_embedding c k) (input_embedding c k) (fun b a => [b] over [a]).
Let gaps e := EP (IS c) (union (skipn e (inputs c))).
Let rest e (_ : unit) a := skipn e (outputs c) over restrict (skipn e (inputs c)) a.

Lemma ordered_gap e a : In a (gaps e) -> is_ordered_set a.
Proof. apply ordered_EP, ordered_union. Qed.

Lemma input_embedding_by_gaps e : e < len c ->
  input_embedding c e = map (intersection (nth e (inputs c) [])) (gaps e).
Proof.
  intros L. destruct Valid as [PA _]. transitivity (restrict (gaps e) (nth e (inputs c) [])).
  - unfold gaps, input_embedding. rewrite EP_thinned by now apply block_in_later. f_equal.
    apply set_ext; [easy|apply sorted_filter, ordered_union|]. intros x.
    rewrite filter_In, orb_true_iff, negb_true_iff, <- not_true_iff_false, !member_in.
    destruct (distinct_parted (inputs c) (S e) (proj2 (proj2 PA))) as (_ & _ & D). specialize (D x).
    unfold IS. rewrite !in_union, (in_parted (inputs c) (S e)), (skipn_nth _ e L).
    cbn [concat]. rewrite in_app_iff.
    generalize (block_in_earlier (inputs c) e (S e) (le_n _) x). rewrite in_union.
    destruct (in_dec Pos.eq_dec x (nth e (inputs c) [])); tauto.
  - apply map_ext_in. intros a Ha%ordered_gap. apply set_ext; auto using ordered_block.
    intros x. now rewrite !in_intersection.
Qed.

Lemma left_of_rest e : e < len c -> left_factor [tt] (gaps e) (rest e) (fun _ _ => 1) = factor e.
Proof.
  intros L. destruct Valid as (_ & PB & E). assert (L' := L). unfold len in L'. rewrite E in L'.
  unfold left_factor, factor. cbn [table map flat_map]. rewrite app_nil_r.
  rewrite (map_ext _ (fun a => map (fun b => [b] over [intersection (nth e (inputs c) []) a])
                                   (output_embedding c e))).
  - etransitivity; [apply (columns_table (gaps e) (output_embedding c e)), EP_not_nil|].
    rewrite input_embedding_by_gaps by easy. apply map_ext. intros b. now rewrite map_map.
  - intros a. unfold left_column, rest, OS, output_embedding. cbn [inputs outputs].
    rewrite (skipn_nth _ e L), (skipn_nth _ e L'). cbn [firstn restrict map].
    rewrite union_single by now apply ordered_block. apply map_ext_in. intros b Hb. do 2 f_equal.
    apply intersection_subset; [eapply ordered_EP, Hb; easy|now apply ordered_block|].
    intros x Hx. now apply (in_EP _ _ _ _ Hb Hx).
Qed.

Lemma right_of_rest e : e < len c ->
  right_factor [tt] (gaps e) (rest e) (fun _ _ => 1) = [right_row c (S e)].
Proof.
  intros L. destruct Valid as (_ & _ & E). assert (L' := L). unfold len in L'. rewrite E in L'.
  rewrite right_factor_rows. cbn [map]. f_equal. unfold right_row at 2.
  rewrite <- (EP_refined (IS c) (union (skipn e (inputs c)))), map_flat_map.
  2:{ intros x. rewrite !in_union. apply later_shrinks. lia. }
  apply flat_map_ext_in. intros a Ha. assert (Sa := ordered_gap e a Ha).
  unfold right_row, rest, IS at 1. cbn [inputs outputs].
  replace (union (restrict (skipn e (inputs c)) a)) with a.
  2:{ rewrite union_restrict by easy. apply set_ext; auto. intros x. rewrite in_intersection.
      generalize (in_EP _ _ _ x Ha). tauto. }
  rewrite (skipn_nth _ e L), (skipn_nth _ e L').
  change (skipn 1 (restrict (_ :: ?P) a)) with (restrict P a). change (skipn 1 (_ :: ?P)) with P.
  rewrite union_restrict, (EP_within a _ (union (skipn (S e) (inputs c))))
    by (easy || intros x; rewrite in_intersection; tauto).
  apply map_ext_in. intros a' Ha'. f_equal. unfold restrict. rewrite map_map. apply map_ext.
  intros A.
  induction A as [|x A IH]; [easy|]. simpl. rewrite <- IH.
  destruct (member_spec x a); [easy|]. destruct (member_spec x a') as [H|]; [|easy].
  now destruct (in_EP _ _ _ _ Ha' H).
Qed.

Lemma last_rest e : S e = len c -> [right_row c e] = factor e.
Proof.
  intros L. destruct Valid as (_ & PB & E). unfold len in L.
  assert (Last : forall P : partition, S e = length P -> skipn e P = [nth e P []]).
  { intros P H. now rewrite skipn_nth, H, skipn_all by lia. }
  unfold factor, output_embedding. rewrite input_embedding_by_gaps by (unfold len; lia).
  rewrite (Last (outputs c)), union_single, EP_whole by (lia || easy || now apply ordered_block).
  cbn [table map]. rewrite map_map. f_equal. apply map_ext. intros a. now rewrite !Last by lia.
Qed.

Lemma factorize_rest n : forall e, e + S n = len c -> valid [right_row c e] ->
  factorize First [right_row c e] = map factor (seq e (S n)).
Proof.
  assert (Len : forall e a, len (rest e tt a) = len c - e).
  { intros. unfold len, rest, restrict. simpl. now rewrite map_length, skipn_length. }
  induction n as [|n IH]; intros e L VC; rewrite factorize_equation by easy;
    assert (V : valid_table [tt] (gaps e) (rest e)) by (now apply valid_table_iff);
    change [right_row c e] with (table [tt] (gaps e) (rest e)).
  - destruct (step_cases First V) as [[_ ->]|(k & [Cut _] & _)].
    + cbn [seq map]. f_equal. apply last_rest. lia.
    + destruct (inhabited_list _ (some_column V)) as [a Ha].
      generalize (cut_inside Cut tt a (in_eq _ _) Ha). rewrite Len. lia.
  - assert (One : cut_table [tt] (gaps e) (rest e) (fun _ _ => 1)).
    { split; [intros [] a _ _; rewrite Len; lia|easy|now intros a [] []]. }
    destruct (step_cases First V) as [[N _]|(k & [Cut Least] & ->)]; [now destruct (N _ One)|].
    destruct (factors_ext [tt] (gaps e) (rest e) k (fun _ _ => 1)) as [-> ->].
    { intros i a Hi Ha. generalize (Least _ One i a Hi Ha) (cut_inside Cut i a Hi Ha). simpl. lia. }
    assert (V' := valid_right V _ One). rewrite right_of_rest in * by lia.
    cbn [peel]. now rewrite left_of_rest, IH by (easy || lia).
Qed.

Lemma factorize_first : factorize First [[c]] = factor_bipartition c.
Proof.
  assert (E : right_row c 0 = [c]).
  { destruct Valid as [(_ & SA & _) _]. unfold right_row, IS. cbn [skipn]. rewrite EP_whole by easy.
    destruct c as [A B]. cbn [map inputs outputs] in *. do 2 f_equal.
    etransitivity; [|apply map_id]. apply map_ext_in. intros a Ha. rewrite Forall_forall in SA.
    apply set_ext; auto. intros x. rewrite in_intersection, in_union, in_concat. intuition eauto. }
  assert (L := len_positive c Valid).
  rewrite <- E, (factorize_rest (len c - 1)) by (lia || rewrite E; now apply valid_alone).
  now replace (S (len c - 1)) with (len c) by lia.
Qed.
End OneEntry.

Lemma rev_seq n : rev (seq 0 n) = map (fun k => n - S k) (seq 0 n).
Proof.
  induction n as [|n IH]; [easy|]. rewrite seq_S at 1. rewrite rev_app_distr, IH. simpl.
  now rewrite <- seq_shift, map_map, Nat.sub_0_r.
Qed.

Theorem factorize_one_entry t c : is_bipartition c -> factorize t [[c]] = factor_bipartition c.
Proof.
  intros B. destruct t; [now apply factorize_first|]. assert (B' := bipartition_rotation c B).
  rewrite <- (rotation_twice c) at 1.
  rewrite (factorize_mirrored First [[rotation c]] (valid_alone _ B') : factorize Last [[_]] = _).
  rewrite factorize_first by easy. unfold factor_bipartition.
  rewrite len_rotation, <- !map_rev, rev_seq, !map_map by easy. apply map_ext_in.
  intros k Hk%in_seq.
  destruct (embeddings_rotation c (len c - S k) B ltac:(lia)) as [-> ->].
  replace (len c - S (len c - S k)) with k by lia.
  apply (transpose_rotation_table (input_embedding c k) _ (fun b a => [b] over [a])), EP_not_nil.
Qed.
