(** T-R commutes with normalizing, factoring and π, if the tie-break is exchanged. *)

From Bipmat.proofs.generalized Require Export Measuring.

Definition mirror (Fs : list g_matrix) : list g_matrix := rev (map g_transpose_rotation Fs).

Lemma cut_ext_in {R K} (I : list R) (J : list K) f g k :
  everywhere I J (fun i j => f i j = g i j) -> cut_table I J f k -> cut_table I J g k.
Proof. intros E []. split; unfold everywhere; intros; rewrite <- ?E by easy; auto. Qed.

Lemma parting_mirrored t C : g_valid C -> parting (opposite t) (g_transpose_rotation C) =
  match parting t C with
  | None => None
  | Some (C_1, C_2) => Some (g_transpose_rotation C_2, g_transpose_rotation C_1)
  end.
Proof.
  intros V. assert (V' := proj1 (g_involution C V)).
  destruct (g_valid_as_table C V) as (q & p & f & -> & T & VE).
  rewrite g_rotation_table in * by apply T.
  set (I := seq 0 q) in *. set (J := seq 0 p) in *.
  assert (T' := proj1 (proj1 (g_valid_table _ _ _) V')).
  assert (Cuts : forall l, cut_table J I (outlined (g_rotated f)) l <->
    cut_table J I (rotated (outlined f)) l).
  { split; apply cut_ext_in; intros j i ? ?; [|symmetry]; now apply rotates, VE. }
  destruct (parting_cases t T) as [[N ->]|(k & Ok & ->)],
    (parting_cases (opposite t) T') as [[N' ->]|(l & [Cl Ol] & ->)].
  - easy.
  - apply Cuts in Cl. destruct (N _ (cut_unrotated l T Cl)).
  - edestruct N'. apply Cuts, (cut_rotated T k), Ok.
  - assert (E : everywhere I J (fun i j => l j i = len (outline (f i j)) - k i j)).
    { apply (outermost_mirrored t I J _ k l T Ok).
      split; [|intros m Hm; apply Ol]; now apply Cuts. }
    destruct Ok as [Ck _]. do 2 f_equal.
    + rewrite <- (proj2 (g_involution _ (g_left_valid _ _ _ _ V' Cl))). f_equal.
      rewrite rows_transposed, g_left_columns, g_right_rows, map_map by easy. apply map_ext_in.
      intros i Hi.
      rewrite map_flat_map. apply flat_map_ext_in. intros j Hj. rewrite E by easy.
      apply g_left_column_rotation; [now apply VE|now apply Ck].
    + rewrite rows_transposed, g_left_columns, g_right_rows, map_map by easy. apply map_ext_in.
      intros j Hj.
      rewrite map_flat_map. apply flat_map_ext_in. intros i Hi. rewrite E by easy.
      apply g_right_row_rotation; [now apply VE|]. generalize (cut_inside Ck i j Hi Hj).
      unfold outlined. lia.
Qed.

Lemma factor_once_mirrored t g h C : g_valid C ->
  (forall C_1 C_2, factors_of C [C_1; C_2] ->
     h (g_transpose_rotation C_2) (g_transpose_rotation C_1) = mirror (g C_1 C_2)) ->
  factor_once (opposite t) h (g_transpose_rotation C) = mirror (factor_once t g C).
Proof.
  intros V H. rewrite !factor_once_cases, parting_mirrored by easy.
  destruct (written C) eqn:W; [now apply written_some in W as ->|].
  destruct (written (g_transpose_rotation C)) eqn:W'.
  { apply written_some in W'. now rewrite <- (proj2 (g_involution C V)), W' in W. }
  destruct (parting t C) as [[C_1 C_2]|] eqn:P; eauto using parting_factors.
Qed.

Lemma elementary_transposed C :
  valid C -> is_elementary_matrix (transpose_rotation C) = is_elementary_matrix C.
Proof.
  intros (q & p & f & -> & V)%valid_as_table. rewrite transpose_rotation_table by apply V.
  apply forallb_rotated. intros i j ? ?. unfold is_elementary.
  now rewrite len_rotation by now apply V.
Qed.

Lemma null_transposed C : g_valid C ->
  is_null_matrix (outlines (g_transpose_rotation C)) = is_null_matrix (outlines C).
Proof.
  intros V. rewrite (transposed_outlines _ (transposes C V)).
  destruct (valid_as_table _ (proj1 V)) as (q & p & f & -> & T).
  rewrite transpose_rotation_table by apply T.
  apply forallb_rotated. intros i j _ _. apply null_rotation.
Qed.

Lemma collapse_mirrored Gs :
  valid_entry (Product Gs) -> collapse (mirror Gs) = g_rotation (collapse Gs).
Proof.
  intros V. unfold collapse. replace (forallb _ (map outlines (mirror Gs)))
    with (forallb is_elementary_matrix (map outlines Gs)).
  - destruct forallb; [|easy]. cbn [g_rotation]. f_equal. apply (rotates _ V).
  - apply valid_product_iff in V as (_ & _ & V). unfold mirror.
    induction V as [|G Gs VG _ IH]; [easy|]. cbn [map rev]. rewrite map_app, forallb_app, <- IH.
    simpl.
    rewrite (transposed_outlines _ (transposes G VG)), elementary_transposed, andb_true_r
      by apply VG.
    apply andb_comm.
Qed.

Lemma normal_product_mirrored t full Fs : valid_entry (Product Fs) ->
  (forall F, In F Fs -> full (g_transpose_rotation F) = mirror (factorize_fully t F)) ->
  normal_entry full (g_rotation (Product Fs)) =
    g_rotation (normal_entry (factorize_fully t) (Product Fs)).
Proof.
  intros V H. rewrite rotation_product, !normal_product, <- collapse_mirrored
    by now apply like_full.
  f_equal. unfold mirror. rewrite map_flat_map, rev_flat_map, <- map_rev, flat_map_map.
  apply flat_map_ext_in. intros F HF%in_rev. now apply H.
Qed.

Lemma transposed_by_entries g h C :
  (forall x, In x (entries C) -> h (g_rotation x) = g_rotation (g x)) ->
  map (map h) (g_transpose_rotation C) = g_transpose_rotation (map (map g) C).
Proof.
  intros H. unfold g_transpose_rotation. rewrite <- columns_map, 2 grid_map_map. f_equal.
  now apply grid_ext.
Qed.

Lemma full_mirrored t : forall C, g_valid C ->
  factorize_fully (opposite t) (g_transpose_rotation C) = mirror (factorize_fully t C).
Proof.
  refine (g_smaller_ind _ _). intros C V IH. assert (A := alike_normalize t C V).
  rewrite 2 full_equation by (easy || now apply g_involution). unfold normalize at 1.
  rewrite (transposed_by_entries (normal_entry (factorize_fully t))).
  - apply factor_once_mirrored; [apply A|].
    intros C_1 C_2 []%(factors_of_alike _ _ _ A)%pair_smaller.
    rewrite !IH by easy. unfold mirror. now rewrite map_app, rev_app_distr.
  - intros [c|Fs] H; [easy|]. apply normal_product_mirrored; eauto using valid_in, inner_smaller.
Qed.

Lemma normal_entry_mirrored t x : valid_entry x ->
  normal_entry (factorize_fully (opposite t)) (g_rotation x) =
    g_rotation (normal_entry (factorize_fully t) x).
Proof.
  intros V. destruct x; [easy|].
  apply normal_product_mirrored; eauto using full_mirrored, valid_factor, factors_of_product.
Qed.

Lemma normalize_mirrored t C : g_valid C ->
  normalize (opposite t) (g_transpose_rotation C) = g_transpose_rotation (normalize t C).
Proof. intros V. apply transposed_by_entries. eauto using normal_entry_mirrored, valid_in. Qed.

Lemma g_factorize_mirrored t : forall C, g_valid C ->
  g_factorize (opposite t) (g_transpose_rotation C) = mirror (g_factorize t C).
Proof.
  refine (g_smaller_ind _ _). intros C V IH. assert (A := alike_normalize t C V).
  rewrite 2 g_factorize_equation, normalize_mirrored by (easy || now apply g_involution).
  apply factor_once_mirrored; [apply A|].
  intros C_1 C_2 [S_1 S_2]%(factors_of_alike _ _ _ A)%pair_smaller.
  generalize (IH _ S_1) (IH _ S_2)
    (normalize_mirrored t _ (proj1 S_1)) (normalize_mirrored t _ (proj1 S_2)).
  unfold mirror. destruct t; cbn [opposite g_peel]; [intros _ -> -> _; easy|intros -> _ _ ->].
  now rewrite map_app, rev_app_distr.
Qed.

Lemma pi_mirrored v t x : valid_entry x ->
  g_pi_entry v (opposite t) (g_rotation x) = g_rotation (g_pi_entry v t x).
Proof.
  intros V. destruct v; [|easy]. unfold g_pi_entry. assert (O := rotation_outline _ (rotates x V)).
  destruct x as [c|Fs]; [simpl; f_equal; apply (pi_entry_rotation AsDefined), (valid_outline _ V)|].
  rewrite rotation_product in *. rewrite 2 discard_product, O, null_rotation.
  destruct is_null eqn:N; [easy|]. destruct (g_kept_fit Fs V N) as [Fit VK].
  rewrite <- normal_entry_mirrored by now apply as_entry_spec. f_equal.
  replace (g_not_null (rev _)) with (mirror (g_not_null Fs)); unfold mirror.
  - destruct (fit_cases _ Fit) as [[y ->]|L]; [easy|].
    now rewrite !as_entry_long by now rewrite ?rev_length, ?map_length.
  - apply valid_product_iff in V as (_ & _ & V). clear - V. unfold g_not_null.
    induction V as [|F Fs VF _ IH]; [easy|]. cbn [map rev]. rewrite filter_app, <- IH. cbn [filter].
    rewrite null_transposed by easy. destruct is_null_matrix; [symmetry; apply app_nil_r|easy].
Qed.

Lemma g_row_of_rotation v t : forall C, g_valid C ->
  g_row_dimension v (opposite t) (g_transpose_rotation C) = g_column_dimension v t C.
Proof.
  refine (g_smaller_ind _ _). intros C VC IH.
  rewrite g_row_equation, g_column_equation by (easy || now apply g_involution).
  unfold g_row_step, g_column_step. rewrite normalize_mirrored by easy.
  destruct (smaller_calls t C VC) as [Factors _ Columns Line _].
  assert (V := normalize_valid t C VC).
  generalize dependent (normalize t C). intros N Factors Columns Line V.
  rewrite g_factorize_mirrored by easy. unfold mirror. rewrite rev_length, map_length.
  destruct (Nat.ltb_spec 1 (length (g_factorize t N))) as [|One].
  { rewrite sum_rev, sum_map. auto using sum_ext. }
  rewrite rows_transposed at 1. rewrite map_length.
  destruct (Nat.ltb_spec 1 (length (columns N))) as [Wide|_].
  { rewrite rows_transposed, sum_map. apply sum_ext. intros column Hc.
    assert (S := Columns column Wide Hc). rewrite <- IH, column_transposed; try easy.
    intros ->. now destruct S as [[[] _] _]. }
  assert (S := fun x => Line v x One). clear Factors Columns Line One.
  destruct (g_valid_as_table N V) as (q & p & f & -> & T & VE).
  rewrite g_rotation_table by apply T.
  rewrite !g_pi_entries, !(map_table _ _ (g_pi_entry _ _)) in *.
  set (g := fun i j => g_pi_entry v t (f i j)) in *.
  assert (VG : everywhere (seq 0 q) (seq 0 p) (fun i j => valid_entry (g i j)))
    by (intros i j ? ?; now apply g_pi_entry_valid, VE).
  rewrite (table_ext (seq 0 p) (seq 0 q) _ (g_rotated g))
    by (intros j i ? ?; now apply pi_mirrored, VE).
  rewrite !outlines_table in *.
  rewrite (table_ext (seq 0 p) (seq 0 q) (outlined _) (rotated (outlined g)))
    by (intros j i ? ?; now apply rotates, VG).
  unfold is_elementary_matrix, is_null_matrix, matrix_IS, matrix_OS in *.
  rewrite !forallb_rotated, (union_rotated _ _ _ _ _ OS_rotation),
    (union_rotated _ _ _ _ _ IS_rotation).
  - destruct (forallb is_elementary _); [easy|]. rewrite 2 sum_table, sum_swap.
    apply sum_ext. intros i Hi. apply sum_ext. intros j Hj.
    apply (IH [[g i j]]), S, in_table; eauto.
  - intros i j _ _. apply null_rotation.
  - intros i j ? ?. unfold is_elementary. now rewrite len_rotation by now apply valid_outline, VG.
Qed.

Theorem g_duality v C : g_valid C ->
  g_row_dimension v First (g_transpose_rotation C) = g_column_dimension v Last C /\
  g_row_dimension v Last (g_transpose_rotation C) = g_column_dimension v First C /\
  g_column_dimension v First (g_transpose_rotation C) = g_row_dimension v Last C /\
  g_column_dimension v Last (g_transpose_rotation C) = g_row_dimension v First C /\
  forall t t', g_entry_dimension t (g_transpose_rotation C) = g_entry_dimension t' C.
Proof.
  intros V. destruct (transposes C V) as [V' _ Back Total].
  rewrite <- !g_row_of_rotation, Back by easy.
  repeat split. intros t t'. rewrite !g_entry_closed_form by easy. apply Total, worth_conserved.
Qed.
