(** A bipartition and its Algorithm 1 product have the same normal form, wherever they stand. *)

From Bipmat.proofs.generalized Require Export Sums.

Lemma outlines_of_plain Cs : map outlines (map as_generalized Cs) = Cs.
Proof. rewrite map_map, (map_ext _ _ outlines_plain). apply map_id. Qed.

Lemma algorithm_1_valid c : is_bipartition c -> 1 < len c ->
  valid_entry (Product (map as_generalized (factor_bipartition c))).
Proof.
  intros B L. apply valid_product_iff.
  rewrite map_length, length_factors, outlines_of_plain, Forall_map.
  split; [easy|split; [now apply factors_fit|]]. generalize (factors_valid c B).
  apply Forall_impl, plain_valid.
Qed.

Lemma algorithm_1_normal t c : is_bipartition c ->
  normal_entry (factorize_fully t) (Product (map as_generalized (factor_bipartition c))) = Plain c.
Proof.
  intros B. assert (Elementary : forall F, In F (factor_bipartition c) ->
    is_elementary_matrix F = true).
  { intros F (k & <- & _)%in_map_iff. now apply (forallb_table _ _ _ (fun b a => [b] over [a])). }
  rewrite normal_product, flat_map_fixed.
  - unfold collapse. rewrite outline_product, outlines_of_plain, outline_of_factors by easy.
    now rewrite (proj2 (forallb_forall _ _) Elementary).
  - intros G (F & <- & H)%in_map_iff. assert (V := factors_valid c B). rewrite Forall_forall in V.
    specialize (V F H). specialize (Elementary F H). apply plain_valid in V as VG.
    rewrite full_equation, plain_normal, factor_once_cases by easy.
    replace (written _) with (@None (list g_matrix)) by now destruct F as [|[|? [|]] [|]].
    destruct (valid_as_table F V) as (q & p & f & -> & T). unfold as_generalized. rewrite map_table.
    destruct (@parting_cases t _ _ _ _ (fun i j => Plain (f i j)) T) as [[_ ->]|(k & [Cut _] & _)];
      [easy|].
    destruct (inhabited_list _ (some_row T)) as [i Hi],
      (inhabited_list _ (some_column T)) as [j Hj].
    generalize (cut_inside Cut i j Hi Hj) (proj1 (forallb_table _ _ _ _) Elementary i j Hi Hj).
    unfold is_elementary, outlined. simpl. rewrite Nat.eqb_eq. lia.
Qed.

Lemma Forall2_impl_in {X Y} (R S : X -> Y -> Prop) a b :
  Forall2 R a b -> (forall x y, In x a -> R x y -> S x y) -> Forall2 S a b.
Proof. induction 1; constructor; auto with datatypes. Qed.

Lemma Forall2_same {X Y} (f : X -> Y) (P : X -> Prop) a b :
  Forall2 (fun x y => P y /\ f y = f x) a b -> Forall P b /\ map f b = map f a.
Proof. induction 1 as [|x y a b [? E] _ [? IH]]; simpl; rewrite ?E, ?IH; auto. Qed.

Section SameNormalForm.
Context (t : tie_break).
Notation normal := (normal_entry (factorize_fully t)).

Lemma matrix_written_out C D : g_valid C ->
  entrywise (fun x y => valid_entry y /\ normal y = normal x) C D ->
  g_valid D /\ normalize t D = normalize t C.
Proof.
  intros V H. destruct (Forall2_same (map normal) (Forall valid_entry) C D) as [VD%Forall_concat E].
  { apply (Forall2_impl_in _ _ _ _ H). intros r s _. apply Forall2_same. }
  split; [split|]; try easy. apply (valid_by_frame (outlines (normalize t C)));
    [|now apply valid_outlines|now apply normalize_valid].
  unfold normalize. rewrite <- E, 2 frame_outlines, grid_map_map. apply grid_ext.
  rewrite Forall_forall in VD. intros y Hy%VD. symmetry. now apply like_normal.
Qed.

Lemma entry_written_out x :
  valid_entry x -> forall y, written_out x y -> valid_entry y /\ normal y = normal x.
Proof.
  induction 1 as [c B|Fs L Fit VE IH]; intros y W; inversion W as [| |? Gs H]; subst;
    try (split; [now constructor|easy]).
  { split; [now apply algorithm_1_valid|now apply algorithm_1_normal]. }
  assert (VF := fitting_valid Fs Fit VE). rewrite Forall_forall in VF.
  destruct (Forall2_same (normalize t) g_valid Fs Gs) as [VG E].
  { apply (Forall2_impl_in _ _ _ _ H). intros F G HF HG. apply matrix_written_out; [auto|].
    apply (Forall2_impl_in _ _ _ _ HG). intros r s Hr Hs. apply (Forall2_impl_in _ _ _ _ Hs).
    intros x y Hx. apply (IH F); [easy|]. apply in_concat. eauto. }
  assert (Same : forall Y (g : g_matrix -> Y), (forall F, g_valid F -> g (normalize t F) = g F) ->
    map g Gs = map g Fs).
  { intros Y g N. apply (f_equal (map g)) in E. rewrite 2 map_map in E. rewrite Forall_forall in VG.
    now rewrite 2 (map_ext_in (fun F => g (normalize t F)) g) in E by auto. }
  split.
  - apply valid_product_iff. split; [now rewrite (Forall2_length _ _ _ H)|split; [|easy]].
    apply (framed_fit _ _ (proj1 Fit)). rewrite <- (proj2 Fit), 2 map_map.
    apply (Same _ (fun F => frame (outlines F))), alike_normalize.
  - now rewrite 2 normal_product, 2 flat_map_concat_map, (Same _ _ (full_of_normal t)).
Qed.
End SameNormalForm.

Theorem written_out_changes_nothing v t C D : g_valid C -> entrywise written_out C D ->
  g_valid D /\ normalize t D = normalize t C /\ g_dimension v t D = g_dimension v t C.
Proof.
  intros V H. destruct (matrix_written_out t C D V); [|auto using same_normal_form].
  apply (Forall2_impl_in _ _ _ _ H). intros r s Hr Hs. apply (Forall2_impl_in _ _ _ _ Hs).
  intros x y Hx. apply entry_written_out, (valid_in C _ V), in_concat. eauto.
Qed.
