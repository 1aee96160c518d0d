(** Null factors, and π: it keeps an entry valid, and adds no vertex. *)

From Bipmat.proofs.generalized Require Export Normalizing.

Lemma union_nil P : union P = [] <-> concat P = [].
Proof.

   split; intros H; apply incl_l_nil; intros x; [rewrite <- in_union|rewrite in_union]; now rewrite H.
Qed.

Lemma empty_union {X} (g : X -> set) l :
  is_empty (union (map g l)) = forallb (fun x => is_empty (g x)) l.
Proof.
  apply eq_true_iff_eq. rewrite is_empty_true, union_nil. induction l as [|x l IH]; [easy|].
  simpl. now destruct (g x).
Qed.

Lemma forallb_and {X} (p q : X -> bool) l :
  forallb (fun x => p x && q x) l = forallb p l && forallb q l.
Proof.
  induction l as [|x l IH]; [easy|]. simpl. rewrite IH. destruct (p x), (q x), (forallb p l); easy.
Qed.

Lemma null_by_labels C : is_null_matrix C = is_empty (matrix_IS C) && is_empty (matrix_OS C).
Proof. unfold matrix_IS, matrix_OS. rewrite 2 empty_union. apply forallb_and. Qed.

Lemma null_by_lines C : valid C ->
  is_null_matrix C = true <-> concat (column_inputs C) = [] /\ concat (row_outputs C) = [].
Proof.
  intros V. rewrite null_by_labels, andb_true_iff, !is_empty_true, <- !union_nil.
  injection (outline_of_valid [C] (Forall_cons _ V (Forall_nil _))) as -> ->. easy.
Qed.

Lemma null_outline Fs : is_null (outline_of Fs) = forallb is_null_matrix Fs.
Proof.
  unfold is_null, IS, OS. simpl. rewrite 2 empty_union, <- forallb_and.
  induction Fs; simpl; [easy|]. now rewrite IHFs, null_by_labels.
Qed.

Lemma null_factor C Fs F : g_valid C -> factors_of C Fs -> In F Fs ->
  is_null_matrix (outlines C) = true -> is_null_matrix (outlines F) = true.
Proof.
  intros [V _] H HF. destruct (valid_factor _ _ _ H HF) as [VF _]. rewrite !null_by_lines by easy.
  assert (Empty : forall L Ls M, L <> [] -> replaces L Ls -> In M Ls -> concat L = [] ->
    concat M = []).
  { intros L Ls M N R%replaces_permutation (a & b & ->)%in_split E; [|easy]. rewrite E in R.
    apply Permutation_nil in R. rewrite 2 concat_app in R. simpl in R. rewrite concat_app in R.
    now apply app_eq_nil in R as [_ []%app_eq_nil]. }
  destruct H as [_ [A B] _]. intros [EA EB]. split.
  - apply (Empty _ _ _ (some_column_input _ V) A); auto using in_map.
  - apply (Empty _ _ _ (some_row_output _ V) B); rewrite <- ?in_rev; auto using in_map.
Qed.

Definition not_null (Fs : list matrix) := filter (fun F => negb (is_null_matrix F)) Fs.

Lemma none_kept Fs : is_empty (not_null Fs) = is_null (outline_of Fs).
Proof.
  rewrite null_outline. induction Fs as [|F Fs]; simpl; [easy|]. now destruct (is_null_matrix F).
Qed.

Lemma outline_of_kept Fs : is_null (outline_of Fs) = false ->
  outline_of (not_null Fs) = discard_empty_biblocks (outline_of Fs).
Proof.
  intros N. unfold discard_empty_biblocks. rewrite N. clear N. cbv zeta. unfold outline_of.
  cbn [inputs outputs]. induction Fs as [|F Fs IH]; [easy|]. injection IH as A B. simpl.
  rewrite null_by_labels. destruct (_ && _); simpl; now rewrite A, B.
Qed.

Lemma kept_fit Fs :
  Forall valid Fs -> fit Fs -> is_null (outline_of Fs) = false -> fit (not_null Fs).
Proof.
  intros V W%fit_weaves N; [|easy]. apply (weaves_fit _ (outline_of Fs)).
  - revert V. apply incl_Forall, incl_filter.
  - rewrite <- none_kept in N. now destruct (not_null Fs).
  - replace (not_null Fs) with (flat_map (fun F => if is_null_matrix F then [] else [F]) Fs)
      by (clear; induction Fs as [|F Fs IH]; simpl; [|rewrite IH; destruct (is_null_matrix F)];
        easy).
    apply composes_alone, (composes_flat_map _ (fun F => F)); [now rewrite map_id, composes_alone|].
    rewrite Forall_forall in V. intros F H%V. destruct (is_null_matrix F) eqn:E; [|now split].
    apply null_by_lines in E as [A B]; [|easy]. split; intros X _; symmetry; now apply weave_empty.
Qed.

Lemma sum_filter {X} (w : X -> nat) p l : sum w (filter p l) <= sum w l.
Proof. induction l as [|x l IH]; [easy|]. simpl. destruct (p x); rewrite !sum_cons; lia. Qed.

Lemma vertices_of_fit Fs :
  fit Fs -> vertices (outline_of Fs) = sum (fun F => length (entries F)) Fs.
Proof.
  intros [_ E]. unfold vertices. rewrite <- E, sum_map. apply sum_ext. intros F _.
  now rewrite entries_map, map_length.
Qed.

Lemma factors_fit c : is_bipartition c -> fit (factor_bipartition c).
Proof.
  intros B. apply (framed_fit _ c B). rewrite factors_listed, map_map. apply map_ext. intros k.
  unfold frame, factor, elementary. rewrite map_table. apply table_ext. intros b a Hb Ha.
  unfold undivided, IS, OS. cbn [inputs outputs].
  now rewrite !union_single by (eapply ordered_EP; [|eassumption]; apply ordered_union).
Qed.

Lemma discard_vertices c : is_bipartition c -> vertices (discard_empty_biblocks c) <= vertices c.
Proof.
  intros B. destruct (is_null c) eqn:N.
  { unfold discard_empty_biblocks. rewrite N. now apply vertices_positive. }
  rewrite <- (outline_of_factors c B) in N. rewrite <- (outline_of_factors c B) at 1.
  rewrite <- outline_of_kept, vertices_of_fit by auto using kept_fit, factors_valid, factors_fit.
  apply sum_filter.
Qed.

Definition g_not_null (Fs : list g_matrix) :=
  filter (fun F => negb (is_null_matrix (outlines F))) Fs.

Lemma outlines_kept Fs : map outlines (g_not_null Fs) = not_null (map outlines Fs).
Proof.
  induction Fs as [|F Fs IH]; simpl; [easy|]. destruct is_null_matrix; simpl; now rewrite IH.
Qed.

Lemma discard_product t Fs : discard_null_factors t (Product Fs) =
  if is_null (outline (Product Fs)) then Plain null_biblock
  else normal_entry (factorize_fully t) (as_entry (g_not_null Fs)).
Proof.
  rewrite outline_product, <- none_kept, <- outlines_kept. unfold discard_null_factors.
  fold (g_not_null Fs). now destruct (g_not_null Fs).
Qed.

Lemma g_kept_fit Fs : valid_entry (Product Fs) -> is_null (outline (Product Fs)) = false ->
  fit (map outlines (g_not_null Fs)) /\ Forall g_valid (g_not_null Fs).
Proof.
  intros (_ & Fit & V)%valid_product_iff N. rewrite outlines_kept.
  split; [auto using kept_fit, all_outlines_valid|]. revert V. apply incl_Forall, incl_filter.
Qed.

Definition g_pi_entry (v : convention) (t : tie_break) (x : entry) : entry :=
  match v with AsDefined => discard_null_factors t x | AsPrinted => x end.

Lemma g_pi_entries v t C : g_pi v t C = map (map (g_pi_entry v t)) C.
Proof. destruct v; [easy|]. symmetry. now apply grid_fixed. Qed.

Lemma g_pi_entry_valid v t x : valid_entry x ->
  valid_entry (g_pi_entry v t x) /\
  entry_total vertices (g_pi_entry v t x) <= entry_total vertices x.
Proof.
  intros V. destruct v; [|easy]. unfold g_pi_entry. destruct x as [c|Fs].
  { apply valid_outline in V. split; [constructor; now apply (pi_entry_valid AsDefined)|].
    now apply discard_vertices. }
  rewrite discard_product. destruct is_null eqn:N.
  { split; [now repeat constructor|now apply entry_has_a_vertex]. }
  destruct (g_kept_fit Fs V N) as [Fit VK]. destruct (as_entry_spec _ Fit VK) as (VE & _ & T).
  destruct (like_normal t _ VE) as [VN _ TN]. split; [easy|].
  rewrite (TN _ vertices_conserved), T, total_product. apply sum_filter.
Qed.

Lemma g_pi_entry_null v t x :
  is_null (outline x) = true -> is_null (outline (g_pi_entry v t x)) = true.
Proof.
  intros N. destruct v; [|easy]. unfold g_pi_entry. destruct x; [|now rewrite discard_product, N].
  simpl in *. unfold discard_empty_biblocks. now rewrite N.
Qed.
