(** Splitting one entry gives valid entries, with the labels that splitting its outline gives. *)

From Bipmat.proofs.generalized Require Export ValidEntries.

Lemma groups_spec {D K X Y} (o : X -> Y) (g : D -> K -> list Y) ks ds : forall F,
  (forall k, In k ks -> map o (F k) = flat_map (fun d => g d k) ds) ->
  let Gs := groups (map (fun d => map (fun k => length (g d k)) ks) ds) (map F ks) in
  map (map (map o)) Gs = map (fun d => map (g d) ks) ds /\
  forall u, sum (sum (sum u)) Gs = sum (sum u) (map F ks).
Proof.
  induction ds as [|d ds IH]; intros F H; simpl in *.
  { split; [easy|]. intros u. rewrite sum_map. symmetry. apply sum_zero.
    now intros k ->%H%map_eq_nil. }
  rewrite !map2_map. destruct (IH (fun k => skipn (length (g d k)) (F k))) as [-> S].
  { intros k Hk. now rewrite <- skipn_map, H, skipn_app, skipn_all, Nat.sub_diag. }
  split.
  - f_equal. rewrite map_map. apply map_ext_in. intros k Hk.
    rewrite <- firstn_map, H, firstn_app, firstn_all, Nat.sub_diag by easy. apply app_nil_r.
  - intros u. rewrite sum_cons, S, !sum_map, <- sum_add. apply sum_ext. intros k _.
    now rewrite <- sum_app, firstn_skipn.
Qed.

Lemma groups_Forall {X} (P : X -> Prop) sizes : forall Ls,
  Forall (Forall P) Ls -> Forall (Forall (Forall P)) (groups sizes Ls).
Proof.
  induction sizes as [|ns sizes IH]; intros Ls H; constructor; [|apply IH]; revert ns;
    induction H as [|L Ls HL]; intros [|n ns]; constructor; auto;
    rewrite <- (firstn_skipn n L) in HL; now apply Forall_app in HL.
Qed.

Lemma groups_mirrored {D K X Y} (h : X -> Y) (n : D -> K -> nat) ks ds : forall F,
  groups (map (fun d => rev (map (n d) ks)) ds) (rev (map (fun k => map h (F k)) ks)) =
  map (fun G => rev (map (map h) G)) (groups (map (fun d => map (n d) ks) ds) (map F ks)).
Proof.
  induction ds as [|d ds IH]; intros F; [easy|]. simpl.
  rewrite !map2_map, <- IH, map_map, <- !map_rev, !map2_map.
  f_equal; [|f_equal]; apply map_ext; auto using firstn_map, skipn_map.
Qed.

Lemma fit_cases Fs : fit (map outlines Fs) -> (exists x, Fs = [[[x]]]) \/ 2 <= length Fs.
Proof.
  intros [B E]. destruct Fs as [|F [|]]; [now apply len_positive in B|left|right; simpl; lia].
  rewrite factors_listed in E. injection E as E.
  unfold factor, input_embedding, output_embedding in E.
  simpl in E. rewrite !union_single, !EP_whole in E by (easy || apply ordered_union).
  destruct F as [|[|x [|]] [|]]; try easy. eauto.
Qed.

Lemma as_entry_long Fs : 2 <= length Fs -> as_entry Fs = Product Fs.
Proof. destruct Fs as [|[|[|? [|]] [|]] [|]]; simpl; (easy || lia). Qed.

Definition labels (x : entry) : bipartition := undivided (outline x).

Lemma labels_eq x y : labels x = labels y <->
  IS (outline x) = IS (outline y) /\ OS (outline x) = OS (outline y).
Proof. unfold labels, undivided. split; [now intros [=]|now intros [-> ->]]. Qed.

Lemma frame_outlines C : frame (outlines C) = map (map labels) C.
Proof. apply (grid_map_map outline undivided). Qed.

Lemma as_entry_spec Fs : fit (map outlines Fs) -> Forall g_valid Fs ->
  valid_entry (as_entry Fs) /\ labels (as_entry Fs) = labels (Product Fs) /\
  forall w, entry_total w (as_entry Fs) = sum (total w) Fs.
Proof.
  intros Fit V. destruct (fit_cases Fs Fit) as [[x ->]|L].
  - split; [apply (valid_in [[x]]); [now inversion V|now left]|]. split.
    + change (labels x = [union [union [OS (outline x)]]] over [union [union [IS (outline x)]]]).
      now rewrite !union_single by apply ordered_union.
    + intros w. cbn. lia.
  - rewrite as_entry_long, valid_product_iff by easy. auto using total_product.
Qed.

Lemma firstn_listed {X} (d : X) l e :
  e <= length l -> firstn e l = map (fun k => nth k l d) (seq 0 e).
Proof.
  intros L. rewrite <- (map_nth_seq d (firstn e l)), firstn_length_le by easy.
  apply map_ext_in. intros k H%in_seq. now apply nth_firstn.
Qed.

Section LeftGroups.
Context (Fs : list g_matrix) (e : nat) (V : valid_entry (Product Fs)) (Inside : 0 < e <= length Fs).
Let c := outline (Product Fs).
Let ds := left_column c e.

Definition left_groups := groups (map heights ds) (firstn e Fs).

Lemma left_outline d : In d ds -> is_bipartition d /\ len d = e.
Proof.
  intros H. split; [|apply (len_left_column c); [unfold c; now rewrite len_product|easy]].
  apply in_map_iff in H as (b & <- & _).
  apply bipartition_left_entry; [now apply valid_outline|easy].
Qed.

Lemma heights_listed d : In d ds -> heights d = map (fun k => length (factor d k)) (seq 0 e).
Proof. intros [_ L]%left_outline. unfold heights. now rewrite factors_listed, map_map, L. Qed.

Lemma left_groups_spec :
  Forall2 (fun Gs d => fit (map outlines Gs) /\ Forall g_valid Gs /\ outline (Product Gs) = d)
    left_groups ds /\
  forall w, sum (sum (total w)) left_groups = sum (total w) (firstn e Fs).
Proof.
  destruct (proj1 (valid_product_iff Fs) V) as (_ & [B E] & VF).
  assert (Entries : Forall (Forall (Forall (Forall valid_entry))) left_groups).
  { apply groups_Forall. rewrite <- (firstn_skipn e Fs) in VF. apply Forall_app in VF as [VF _].
    revert VF. apply Forall_impl. intros F [_ H]. now apply Forall_concat. }
  destruct (groups_spec (map labels) factor (seq 0 e) ds (fun k => nth k Fs [])) as [Frames Sums].
  { intros k H%in_seq. unfold ds. rewrite left_factors_stack, <- frame_outlines by easy.
    rewrite <- (map_nth (fun F => frame (outlines F))), <- map_map. unfold frame at 1. rewrite E.
    fold (outline (Product Fs)). change (outline_of _) with c.
    rewrite factors_listed, (nth_indep _ _ (factor c 0)), map_nth, seq_nth; try easy;
      rewrite ?map_length, ?seq_length; unfold c; rewrite len_product; unfold g_matrix in *; lia. }
  rewrite <- firstn_listed, <- (map_ext_in _ _ _ heights_listed) in Frames, Sums by easy.
  split.
  - change (groups _ _) with left_groups in Frames. clear Sums. revert Frames.
    generalize left_outline. revert Entries. generalize left_groups. intros Gss Entries.
    generalize ds.
    induction Entries as [|Gs Gss VG _ IH]; intros [|d l] H; try easy.
    intros [= Frame Rest]. constructor; [|auto with datatypes].
    destruct (H d (in_eq _ _)) as [Bd Ld]. destruct (framed_fit (map outlines Gs) d Bd) as [Fit O].
    { rewrite factors_listed, Ld, map_map, (map_ext _ _ frame_outlines). exact Frame. }
    split; [easy|split; [|easy]]. apply fitting_valid; [easy|]. rewrite Forall_forall in VG.
    intros F x HF%VG%Forall_concat. now apply Forall_forall.
  - intros w. assert (T : forall l, sum (total w) l = sum (sum (sum (entry_total w))) l).
    { intros l. apply sum_ext. intros F _. unfold total, entries.
      now rewrite <- (map_id F), <- flat_map_concat_map, sum_flat_map, map_id. }
    rewrite T, <- Sums. now apply sum_ext.
Qed.

Lemma left_product_spec : let column := g_left_column (Product Fs) e in
  Forall valid_entry column /\ map labels column = map undivided ds /\
  forall w, sum (entry_total w) column = sum (total w) (firstn e Fs).
Proof.
  destruct left_groups_spec as [H Sums]. change (g_left_column _ e) with (map as_entry left_groups).
  cbv zeta. setoid_rewrite <- Sums. clear Sums.
  induction H as [|Gs d Gss l (Fit & VG & <-) _ (IHV & IHL & IHS)]; [now repeat constructor|].
  destruct (as_entry_spec Gs Fit VG) as (VE & LE & SE). cbn [map]. rewrite LE, IHL.
  repeat split; [now constructor|]. intros w. now rewrite !sum_cons, SE, IHS.
Qed.

Lemma columns_of_rotation F :
  g_valid F -> columns (g_transpose_rotation F) = map (map g_rotation) F.
Proof.
  intros (q & p & f & -> & T & _)%g_valid_as_table.
  now rewrite g_rotation_table, columns_table, map_table by apply T.
Qed.

Lemma widths_rotation d : is_bipartition d -> widths (rotation d) = rev (heights d).
Proof.
  intros B. unfold widths, heights. rewrite factors_rotation, map_rev, map_map by easy. f_equal.
  apply map_ext_in. assert (VF := factors_valid d B). rewrite Forall_forall in VF.
  intros F (q & p & f & -> & T)%VF%valid_as_table.
  rewrite transpose_rotation_table, columns_table by apply T. unfold table. now rewrite !map_length.
Qed.
End LeftGroups.

Lemma right_row_rotation c e : is_bipartition c -> e <= len c ->
  right_row (rotation c) (len c - e) = map rotation (left_column c e).
Proof.
  intros B L. rewrite <- left_column_rotation, rotation_twice, len_rotation
    by (rewrite ?len_rotation; auto using bipartition_rotation; lia).
  do 2 f_equal. lia.
Qed.

Lemma g_right_row_rotation x e : valid_entry x -> 0 < e <= len (outline x) ->
  g_right_row (g_rotation x) (len (outline x) - e) = map g_rotation (g_left_column x e).
Proof.
  intros V L. assert (B := valid_outline x V). assert (O := rotation_outline x (rotates x V)).
  destruct x as [c|Fs]; [simpl; now rewrite right_row_rotation, !map_map|].
  rewrite rotation_product in *. unfold g_right_row. rewrite O, right_row_rotation by easy.
  change (g_left_column _ e) with (map as_entry (left_groups Fs e)). rewrite len_product in *.
  rewrite skipn_rev, map_length, firstn_map, map_rev, (map_map _ columns), (map_map rotation).
  replace (length Fs - (length Fs - e)) with e by lia.
  rewrite (map_ext_in (fun F => columns _) (map (map g_rotation))).
  2:{ intros F H. apply columns_of_rotation. apply valid_product_iff in V as (_ & _ & V).
      rewrite <- (firstn_skipn e Fs), Forall_forall in V. auto with datatypes. }
  destruct (left_groups_spec Fs e V L) as [H _].
  replace (groups _ _) with (map (fun G => rev (map (map (map g_rotation)) G)) (left_groups Fs e)).
  - induction H as [|Gs d Gss l [Fit _] _ IH]; [easy|]. cbn [map]. f_equal; [|easy].
    destruct (fit_cases Gs Fit) as [[y ->]|Long]; [easy|].
    rewrite map_rev, map_map, !as_entry_long by now rewrite ?rev_length, ?map_length. easy.
  - unfold left_groups.
    rewrite (firstn_listed [] Fs), (map_ext_in _ _ _ (heights_listed Fs e V L)) by easy.
    rewrite <- groups_mirrored, map_map. f_equal. apply map_ext_in. intros d Hd.
    rewrite widths_rotation, (heights_listed Fs e V L); try easy. now apply (left_outline Fs e).
Qed.

Lemma g_left_column_rotation x e : valid_entry x -> e < len (outline x) ->
  map g_rotation (g_left_column (g_rotation x) (len (outline x) - e)) = g_right_row x e.
Proof.
  intros V L. destruct (rotates x V) as [V' O Back _].
  rewrite <- g_right_row_rotation, Back; rewrite ?O, ?len_rotation by (now apply valid_outline);
    [f_equal|easy|]; lia.
Qed.

Lemma left_column_spec x e : valid_entry x -> 0 < e <= len (outline x) ->
  Forall valid_entry (g_left_column x e) /\
  map labels (g_left_column x e) = map undivided (left_column (outline x) e).
Proof.
  intros V L. destruct x as [c|Fs].
  - split; [|apply map_map]. apply Forall_map_in. intros d (b & <- & _)%in_map_iff.
    constructor. apply bipartition_left_entry; [now inversion V|easy].
  - rewrite len_product in L. split; now apply left_product_spec.
Qed.

Lemma right_row_spec x e : valid_entry x -> e < len (outline x) ->
  Forall valid_entry (g_right_row x e) /\
  map labels (g_right_row x e) = map undivided (right_row (outline x) e).
Proof.
  intros V L. destruct (rotates x V) as [V' O _ _]. assert (B := valid_outline x V).
  destruct (left_column_spec _ (len (outline x) - e) V') as [VL E];
    [rewrite O, len_rotation by easy; lia|].
  rewrite <- g_left_column_rotation, <- left_column_rotation, Forall_map_in by (easy || lia).
  rewrite Forall_forall in VL. split; [intros y H; now apply rotates, VL|].
  rewrite (map_map rotation), (map_ext _ _ undivided_rotation), <- (map_map undivided), <- O, <- E,
    2 map_map.
  apply map_ext_in. intros y [_ Oy]%VL%rotates. unfold labels. now rewrite Oy, undivided_rotation.
Qed.

Lemma split_total w x e : conserved w -> valid_entry x -> 0 < e < len (outline x) ->
  entry_total w x = sum (entry_total w) (g_left_column x e) + sum (entry_total w) (g_right_row x e).
Proof.
  intros W V L. destruct x as [c|Fs];
    [simpl; rewrite !(sum_map _ Plain); apply W; [now inversion V|easy]|].
  assert (V' := rotation_valid _ (rotates _ V)). rewrite <- g_left_column_rotation by easy.
  rewrite len_product, rotation_product in *.
  destruct (left_product_spec Fs e V) as (_ & _ & ->); [unfold g_matrix; lia|].
  destruct (left_product_spec _ (length Fs - e) V') as (VL & _ & S);
    [rewrite rev_length, map_length; unfold g_matrix; lia|].
  rewrite Forall_forall in VL.
  rewrite sum_map, (sum_ext (fun y => entry_total w (g_rotation y)) (entry_total w))
    by (intros y H%VL%rotates; now apply H).
  rewrite S, firstn_rev, map_length, sum_rev, skipn_map, sum_map, total_product.
  unfold g_matrix. replace (length Fs - (length Fs - e)) with e by lia.
  apply valid_product_iff in V as (_ & _ & V). rewrite <- (firstn_skipn e Fs), Forall_forall in V.
  rewrite <- (firstn_skipn e Fs), sum_app at 1. f_equal. apply sum_ext. intros F H.
  symmetry. apply transposes; auto with datatypes.
Qed.
