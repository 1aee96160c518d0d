(** The dimension is the sum over the factors, and a product is what is written. *)

From Bipmat.proofs.generalized Require Export PlainMatrices Mirrored.

Lemma full_by_factors t : forall C, g_valid C ->
  factorize_fully t C = flat_map (factorize_fully t) (g_factorize t C).
Proof.
  refine (g_smaller_ind _ _). intros C V IH. assert (A := alike_normalize t C V).
  generalize (proj2 (normal_is_fixed t C V)).
  rewrite full_equation, g_factorize_equation, !factor_once_cases by easy.
  destruct (written _); [|destruct (parting t _) as [[C_1 C_2]|] eqn:P];
    try (intros Fixed; now rewrite flat_map_fixed).
  intros _. apply parting_factors, (factors_of_alike _ _ _ A), pair_smaller in P as [S_1 S_2];
    [|apply A].
  destruct t; cbn [g_peel]; rewrite ?flat_map_app; cbn [flat_map];
    now rewrite <- IH, full_of_normal, ?app_nil_r by (easy || apply S_1 || apply S_2).
Qed.

Lemma one_bipartition t c : is_bipartition c ->
  g_factorize t [[Plain c]] = map as_generalized (factor_bipartition c).
Proof.
  intros B. rewrite <- (factorize_one_entry t c B).
  now apply (plain_factorize t [[c]]), valid_alone.
Qed.

Lemma factored_as_written t Fs : valid_entry (Product Fs) ->
  g_factorize t [[Product Fs]] = flat_map (factorize_fully t) Fs.
Proof.
  intros V. assert (V' := like_valid _ _ (like_full t Fs V)).
  assert (E : normalize t [[Product Fs]] = [[collapse (flat_map (factorize_fully t) Fs)]]) by easy.
  unfold collapse in E. destruct forallb eqn:Elementary.
  - rewrite <- factorize_of_normal, E, one_bipartition by auto using g_valid_alone, valid_outline.
    apply valid_product_iff in V' as (_ & ? & ?). symmetry. now apply elementary_product.
  - now rewrite g_factorize_equation, E by now apply g_valid_alone.
Qed.

(** All that the three algorithms have in common. *)
Section Additive.
Context (t : tie_break) (d : g_matrix -> nat).

Definition additive : Prop := forall C, g_valid C ->
  d (normalize t C) = d C /\ (1 < length (g_factorize t C) -> d C = sum d (g_factorize t C)).

Context (Additive : additive).

Lemma sum_of_factors C : g_valid C -> d C = sum d (g_factorize t C).
Proof.
  intros V. destruct (Additive C V) as [N S].
  destruct (Nat.ltb_spec 1 (length (g_factorize t C))) as [|One]; [auto|].
  apply one_factor in One as [-> _]; [|easy]. now rewrite sum_cons, N, Nat.add_0_r.
Qed.

Lemma sum_of_full_factors : forall C, g_valid C -> d C = sum d (factorize_fully t C).
Proof.
  apply g_smaller_ind. intros C V IH. rewrite sum_of_factors by easy.
  destruct (Nat.ltb_spec 1 (length (g_factorize t C))) as [|One].
  - rewrite full_by_factors, sum_flat_map by easy.
    eauto using sum_ext, factor_smaller, g_factorize_factors.
  - apply one_factor in One as [_ P]; [|easy].
    now rewrite full_equation, g_factorize_equation, !factor_once_cases, P.
Qed.

Lemma sum_as_written Fs : valid_entry (Product Fs) -> d [[Product Fs]] = sum d Fs.
Proof.
  intros V. rewrite sum_of_factors, factored_as_written, sum_flat_map by auto using g_valid_alone.
  symmetry. eauto using sum_ext, sum_of_full_factors, valid_factor, factors_of_product.
Qed.
End Additive.

Lemma all_additive v t :
  additive t (g_row_dimension v t) /\ additive t (g_column_dimension v t) /\
  additive t (g_entry_dimension t).
Proof.
  split; [|split]; intros C V; assert (N := normalize_valid t C V);
    [rewrite 2 g_row_equation by easy|rewrite 2 g_column_equation
      by easy|rewrite 2 g_entry_equation by easy];
    unfold g_row_step, g_column_step, g_entry_step; rewrite normalize_twice, factorize_of_normal
      by easy;
    (split; [reflexivity|now intros ->%Nat.ltb_lt]).
Qed.

(** The rule for a null matrix *)

Definition g_null (C : g_matrix) : Prop := forall x, In x (entries C) -> is_null (outline x) = true.

Lemma g_null_iff C : is_null_matrix (outlines C) = true <-> g_null C.
Proof.
  unfold is_null_matrix, outlines.
  now rewrite entries_map, forallb_forall, <- Forall_forall, Forall_map_in.
Qed.

Lemma g_null_factor C Fs F : g_valid C -> factors_of C Fs -> In F Fs -> g_null C -> g_null F.
Proof. rewrite <- !g_null_iff. apply null_factor. Qed.

Lemma g_null_normalize t C : g_valid C -> g_null C -> g_null (normalize t C).
Proof.
  intros V. apply (g_null_factor C _ _ V (factors_alike _ _ (alike_normalize t C V))). now left.
Qed.

Lemma g_null_alone C x : g_null C -> In x (entries C) -> g_null [[x]].
Proof. intros N H y [<-|[]]. auto. Qed.

Lemma g_row_null v t : forall C, g_valid C -> g_null C -> g_row_dimension v t C = 0.
Proof.
  refine (g_smaller_ind _ _). intros C VC IH Null%(g_null_normalize t); [|easy].
  rewrite g_row_equation by easy. unfold g_row_step.
  destruct (smaller_calls t C VC). assert (V := normalize_valid t C VC).
  generalize dependent (normalize t C). intros N; intros.
  destruct (Nat.ltb_spec 1 (length (g_factorize t N))).
  { apply sum_zero. eauto using g_null_factor, g_factorize_factors. }
  destruct (Nat.ltb_spec 1 (length N)).
  { apply sum_zero. intros row Hr. apply IH; [auto|]. intros x [|[]]%in_app_iff.
    apply Null, in_concat. eauto. }
  assert (P : g_null (g_pi v t N)).
  { intros x. rewrite g_pi_entries, entries_map. intros (y & <- & ?)%in_map_iff.
    auto using g_pi_entry_null. }
  destruct is_elementary_matrix eqn:E.
  - rewrite (proj2 (g_null_iff _) P). now destruct negb.
  - apply sum_zero. eauto using g_null_alone.
Qed.

Lemma g_entry_null t : forall C, g_valid C -> g_null C -> g_entry_dimension t C = 0.
Proof.
  refine (g_smaller_ind _ _). intros C VC IH Null%(g_null_normalize t); [|easy].
  rewrite g_entry_equation by easy. unfold g_entry_step.
  destruct (smaller_calls t C VC). assert (V := normalize_valid t C VC).
  generalize dependent (normalize t C). intros N; intros.
  destruct (Nat.ltb_spec 1 (length (g_factorize t N))); apply sum_zero.
  - eauto using g_null_factor, g_factorize_factors.
  - intros x Hx. destruct is_elementary eqn:E;
      [now destruct (proj1 (null_entry _) (Null x Hx)) as [-> _]|].
    apply IH; eauto using g_null_alone.
Qed.

Theorem g_dimension_parts v t C : g_valid C ->
  g_dimension v t C = (g_row_dimension v t C, g_column_dimension v t C, g_entry_dimension t C).
Proof.
  intros V. unfold g_dimension. destruct is_null_matrix eqn:N; [|easy].
  rewrite <- g_row_of_rotation, !g_row_null, g_entry_null; try easy; try now apply g_null_iff.
  - now apply g_involution.
  - apply g_null_iff. now rewrite null_transposed.
Qed.

Lemma sum_by_parts v t Fs : Forall g_valid Fs -> sum_of_dimensions v t Fs =
  (sum (g_row_dimension v t) Fs, sum (g_column_dimension v t) Fs, sum (g_entry_dimension t) Fs).
Proof.
  unfold sum_of_dimensions. induction 1 as [|F Fs V _ IH]; [easy|]. cbn [map fold_right].
  now rewrite IH, g_dimension_parts.
Qed.

Theorem dimension_adds v t C :
  g_valid C -> forall Fs, Fs = g_factorize t C \/ Fs = factorize_fully t C ->
  Forall g_valid Fs /\ g_dimension v t C = sum_of_dimensions v t Fs.
Proof.
  intros V Fs H. assert (VF : Forall g_valid Fs).
  { destruct H as [->| ->]; [now apply g_factorize_factors|now apply full_factors]. }
  split; [easy|]. rewrite sum_by_parts, g_dimension_parts by easy.
  destruct (all_additive v t) as (R & C' & E).
  destruct H as [->| ->]; [now rewrite <- !sum_of_factors|now rewrite <- !sum_of_full_factors].
Qed.

Theorem as_written v t Fs : valid_entry (Product Fs) ->
  g_factorize t [[Product Fs]] = flat_map (factorize_fully t) Fs /\
  g_dimension v t [[Product Fs]] = sum_of_dimensions v t Fs.
Proof.
  intros V. split; [now apply factored_as_written|]. destruct (all_additive v t) as (R & C & E).
  rewrite sum_by_parts, g_dimension_parts
    by (now apply g_valid_alone || now apply valid_product_iff in V).
  now rewrite !(sum_as_written t).
Qed.

Lemma same_normal_form v t C D : g_valid C -> g_valid D -> normalize t D = normalize t C ->
  g_dimension v t D = g_dimension v t C.
Proof.
  intros VC VD N. destruct (all_additive v t) as (R & Col & E). rewrite !g_dimension_parts by easy.
  rewrite <- (proj1 (R D VD)), <- (proj1 (Col D VD)), <- (proj1 (E D VD)), N.
  now rewrite (proj1 (R C VC)), (proj1 (Col C VC)), (proj1 (E C VC)).
Qed.
