(** On a plain matrix, the generalized model is the plain one. *)

From Bipmat.proofs.generalized Require Export Measuring.

Lemma plain_valid C : g_valid (as_generalized C) <-> valid C.
Proof.
  unfold g_valid. rewrite outlines_plain. split; [easy|]. intros V. split; [easy|].
  unfold as_generalized. rewrite entries_map, Forall_map. apply (Forall_impl _ valid_plain), V.
Qed.

Lemma plain_normal t C : normalize t (as_generalized C) = as_generalized C.
Proof. apply (grid_map_map Plain). Qed.

Lemma plain_split t C E : g_split t (as_generalized C) E =
  let (C_1, C_2) := transverse_decomposition t C E in (as_generalized C_1, as_generalized C_2).
Proof.
  assert (Lift : forall (g : entry -> nat -> list entry) h,
    (forall c e, g (Plain c) e = map Plain (h c e)) ->
    forall K, map2 (map2 g) (as_generalized C) K = map as_generalized (map2 (map2 h) C K)).
  { intros g h H. induction C as [|row C IH]; intros [|ks K]; try easy. simpl. f_equal; [|apply IH].
    revert ks. induction row as [|c row IHr]; intros [|k ks]; try easy. simpl. now rewrite H, IHr. }
  unfold g_split, transverse_decomposition.
  rewrite (Lift _ left_column), (Lift _ right_row) by easy.
  unfold as_generalized. f_equal.
  - rewrite flat_map_map, map_flat_map. apply flat_map_ext, columns_map.
  - rewrite 2 map_map. apply map_ext, entries_map.
Qed.

Lemma plain_factorize t : forall C, valid C ->
  g_factorize t (as_generalized C) = map as_generalized (factorize t C).
Proof.
  refine (smaller_ind _ _). intros C V IH.
  rewrite g_factorize_equation, factorize_equation, plain_normal, factor_once_cases
    by (easy || now apply plain_valid).
  replace (written _) with (@None (list g_matrix)) by now destruct C as [|[|? [|]] [|]].
  assert (S : forall C_1 C_2, is_null_equalizer (maximal_equalizer t C) = false ->
    transverse_decomposition t C (maximal_equalizer t C) = (C_1, C_2) -> splits C C_1 C_2).
  { destruct (valid_as_table C V) as (q & p & f & -> & T).
    destruct (maximal_equalizer_chain _ _ f t T) as (ks & -> & [|k ks' Cut] & _);
      rewrite (null_chain t T); [easy|].
    rewrite decomposition_at_head. intros ? ? _ [= <- <-]. now constructor. }
  unfold parting, factorize_step. rewrite outlines_plain, plain_split.
  destruct is_null_equalizer; [easy|].
  destruct transverse_decomposition as [C_1 C_2].
  destruct (splits_smaller _ _ _ (S _ _ eq_refl eq_refl)).
  destruct t; cbn [g_peel]; now rewrite plain_normal, IH, ?map_app.
Qed.

Lemma plain_pi v t C : g_pi v t (as_generalized C) = as_generalized (pi v C).
Proof. destruct v; [|easy]. unfold g_pi, pi, as_generalized. now rewrite 2 grid_map_map. Qed.

Lemma sum_plain w C : sum w (entries (as_generalized C)) = sum (fun c => w (Plain c)) (entries C).
Proof. unfold as_generalized. now rewrite entries_map, sum_map. Qed.

Lemma plain_row v t :
  forall C, valid C -> g_row_dimension v t (as_generalized C) = row_dimension v t C.
Proof.
  refine (smaller_ind _ _). intros C V IH.
  rewrite g_row_equation, row_equation by (easy || now apply plain_valid).
  unfold g_row_step, row_step.
  rewrite plain_normal, plain_factorize, map_length, plain_pi, outlines_plain, sum_plain, sum_map
    by easy.
  destruct (Nat.ltb_spec 1 (length (factorize t C))); [eauto using sum_ext, factors_smaller|].
  unfold as_generalized. rewrite map_length, sum_map. destruct (Nat.ltb_spec 1 (length C)).
  { apply sum_ext. intros row Hr. now apply (IH [row]), row_smaller. }
  destruct is_elementary_matrix eqn:E; [easy|]. apply sum_ext. intros c Hc.
  now apply (IH [[c]]), (entry_smaller v t).
Qed.

Lemma plain_column v t : forall C, valid C ->
  g_column_dimension v t (as_generalized C) = column_dimension v t C.
Proof.
  refine (smaller_ind _ _). intros C V IH.
  rewrite g_column_equation, column_equation by (easy || now apply plain_valid).
  unfold g_column_step, column_step.
  rewrite plain_normal, plain_factorize, map_length, plain_pi, outlines_plain, sum_plain, sum_map
    by easy.
  destruct (Nat.ltb_spec 1 (length (factorize t C))); [eauto using sum_ext, factors_smaller|].
  unfold as_generalized. rewrite columns_map, map_length, sum_map.
  destruct (Nat.ltb_spec 1 (length (columns C))).
  { apply sum_ext. intros column Hc. rewrite <- IH by now apply column_smaller.
    unfold as_generalized. now rewrite 2 map_map. }
  destruct is_elementary_matrix eqn:E; [easy|]. apply sum_ext. intros c Hc.
  now apply (IH [[c]]), (entry_smaller v t).
Qed.

Theorem extends_the_plain_model v t C : valid C -> let G := as_generalized C in
  g_valid G /\ normalize t G = G /\ g_factorize t G = map as_generalized (factorize t C) /\
  g_dimension v t G = dimension v t C.
Proof.
  intros V G. assert (VG : g_valid G) by now apply plain_valid.
  split; [easy|split; [apply plain_normal|split; [now apply plain_factorize|]]].
  unfold g_dimension, G.
  now rewrite outlines_plain, plain_row, plain_column, g_entry_closed_form, total_plain,
    <- (entry_closed_form t C V : _ = sum _ _).
Qed.
