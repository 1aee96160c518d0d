(** Plain factors that fit, and Algorithms 1 and 2 as sources of such factors. *)

From Bipmat Require Export Generalized.
From Bipmat.proofs.generalized Require Export Weaving.

Lemma columns_map {X Y} (h : X -> Y) M : columns (map (map h) M) = map (map h) (columns M).
Proof.
  induction M as [|r [|r' M] IH]; [easy|simpl; now rewrite !map_map|].
  change (map2 cons (map h r) (columns (map (map h) (r' :: M))) =
          map (map h) (map2 cons r (columns (r' :: M)))).
  rewrite IH. generalize (columns (r' :: M)). induction r; intros [|]; simpl; congruence.
Qed.

Lemma entries_map {X Y} (h : X -> Y) M : entries (map (map h) M) = map h (entries M).
Proof. symmetry. apply concat_map. Qed.

Lemma grid_map_map {X Y Z} (g : X -> Y) (h : Y -> Z) M :
  map (map h) (map (map g) M) = map (map (fun x => h (g x))) M.
Proof. rewrite map_map. apply map_ext. intros. apply map_map. Qed.

Lemma grid_ext {X Y} (g h : X -> Y) M :
  (forall x, In x (entries M) -> g x = h x) -> map (map g) M = map (map h) M.
Proof. intros H. do 2 (apply map_ext_in; intros). apply H, in_concat. eauto. Qed.

Lemma grid_fixed {X} (h : X -> X) M : (forall x, In x (entries M) -> h x = x) -> map (map h) M = M.
Proof.
  intros H. rewrite (grid_ext _ _ _ H). erewrite map_ext by apply map_id. apply map_id.
Qed.

(** The frame of a matrix keeps only its shape, row outputs and column inputs. *)

Definition frame (C : matrix) : matrix := map (map undivided) C.
Definition column_inputs (C : matrix) : partition := map IS (hd [] C).
Definition row_outputs (C : matrix) : partition := column_inputs (transpose_rotation C).
Definition elementary (B A : partition) : matrix := table B A (fun b a => [b] over [a]).

Lemma IS_undivided c : IS (undivided c) = IS c.
Proof. apply union_single, ordered_union. Qed.

Lemma OS_undivided c : OS (undivided c) = OS c.
Proof. apply union_single, ordered_union. Qed.

Lemma undivided_rotation c : undivided (rotation c) = rotation (undivided c).
Proof. unfold undivided. now rewrite IS_rotation, OS_rotation. Qed.

Lemma frame_rotation C : frame (transpose_rotation C) = transpose_rotation (frame C).
Proof.
  unfold frame, transpose_rotation. rewrite columns_map, !grid_map_map.
  apply grid_ext. auto using undivided_rotation.
Qed.

Lemma column_inputs_frame C : column_inputs (frame C) = column_inputs C.
Proof.
  destruct C; [easy|]. unfold column_inputs. simpl. rewrite map_map. apply map_ext, IS_undivided.
Qed.

Lemma row_outputs_frame C : row_outputs (frame C) = row_outputs C.
Proof. unfold row_outputs. now rewrite <- frame_rotation, column_inputs_frame. Qed.

Lemma outline_of_frames Fs : outline_of (map frame Fs) = outline_of Fs.
Proof.
  unfold outline_of, matrix_IS, matrix_OS, frame. rewrite !map_map.
  f_equal; apply map_ext; intros F; rewrite entries_map, map_map; f_equal;
    auto using map_ext, IS_undivided, OS_undivided.
Qed.

Lemma valid_by_frame C D :
  frame D = frame C -> Forall is_bipartition (entries D) -> valid C -> valid D.
Proof.
  assert (Lines : forall (side : bipartition -> set) (P : partition -> Prop) M N,
    (forall c, side (undivided c) = side c) -> frame N = frame M ->
    Forall (fun line => P (map side line)) M -> Forall (fun line => P (map side line)) N).
  { intros side P M N H E%(f_equal (map (map side))). unfold frame in E.
    rewrite !grid_map_map, !(grid_ext (fun c => side (undivided c)) side) in E by auto.
    now rewrite <- !(Forall_map (map side) P), E. }
  intros E B [N R _ C1 C2 C3 C4].
  assert (E' : frame (columns D) = frame (columns C)).
  { unfold frame in *. now rewrite <- !columns_map, E. }
  assert (Flat : forall (side : bipartition -> set) M,
    Forall (fun line => is_ordered_set (flat_map side line)) M <->
    Forall (fun line => is_ordered_set (concat (map side line))) M).
  { intros. split; apply Forall_impl; intros line; now rewrite flat_map_concat_map. }
  split; eauto using IS_undivided, OS_undivided.
  - apply (f_equal entries) in E. unfold frame in E. rewrite !entries_map in E.
    now destruct (entries D), (entries C).
  - apply (f_equal (map (@length _))) in E. unfold frame in E. rewrite !map_map in E.
    rewrite !(map_ext _ _ (map_length undivided)) in E. now rewrite E.
  - rewrite Flat in *. revert C3.
    apply (Lines IS (fun P => is_ordered_set (concat P))); auto using IS_undivided.
  - rewrite Flat in *. revert C4.
    apply (Lines OS (fun P => is_ordered_set (concat P))); auto using OS_undivided.
Qed.

Lemma column_inputs_table {R K} (I : list R) (J : list K) f i : valid_table I J f -> In i I ->
  column_inputs (table I J f) = map (fun j => IS (f i j)) J.
Proof.
  intros V Hi. destruct I as [|i0 I]; [easy|]. unfold column_inputs. simpl. rewrite map_map.
  apply map_ext_in. intros j Hj. apply V; auto with datatypes.
Qed.

Lemma frame_valid C : valid C -> frame C = elementary (row_outputs C) (column_inputs C).
Proof.
  intros (q & p & f & -> & V)%valid_as_table.
  destruct (inhabited_list _ (some_row V)) as [i0 Hi],
    (inhabited_list _ (some_column V)) as [j0 Hj].
  unfold row_outputs, frame. rewrite transpose_rotation_table, map_table by apply V.
  rewrite (column_inputs_table _ _ _ i0 V Hi), (column_inputs_table _ _ _ j0 (valid_rotated V) Hj).
  unfold elementary, table. rewrite map_map. apply map_ext_in. intros i ?.
  rewrite map_map. apply map_ext_in. intros j ?. unfold rotated, undivided. rewrite IS_rotation.
  do 2 f_equal; now apply V.
Qed.

Lemma some_column_input C : valid C -> column_inputs C <> [].
Proof.
  intros (q & p & f & -> & V)%valid_as_table. destruct (inhabited_list _ (some_row V)) as [i Hi].
  rewrite (column_inputs_table _ _ _ i V Hi). apply map_not_nil, V.
Qed.

Lemma some_row_output C : valid C -> row_outputs C <> [].
Proof. intros V. now apply some_column_input, involution. Qed.

Lemma elementary_injective B A B' A' : B <> [] -> A <> [] ->
  elementary B A = elementary B' A' -> B = B' /\ A = A'.
Proof.
  assert (Inj : forall (g : set -> bipartition) h P Q, (forall a b, g a = h b -> a = b) ->
    map g P = map h Q -> P = Q).
  { intros g h P Q H. revert Q. induction P; intros [|] [=]; f_equal; auto. }
  intros NB NA E. assert (A = A') as <-.
  { destruct B, B'; try easy. injection E as E _. revert E. apply Inj. congruence. }
  split; [|easy]. destruct A; [easy|]. apply (f_equal (map (hd null_biblock))) in E.
  unfold elementary, table in E. rewrite !map_map in E. revert E. apply Inj. simpl. congruence.
Qed.

Lemma outline_of_elementary {W} (b a : W -> partition) l :
  (forall w, In w l -> b w <> [] /\ a w <> []) ->
  outline_of (map (fun w => elementary (b w) (a w)) l) =
  {| inputs := map union (map a l); outputs := map union (map b l) |}.
Proof.
  intros H. unfold outline_of. rewrite !map_map.
  f_equal; apply map_ext_in; intros w [[B HB]%inhabited_list [A HA]%inhabited_list]%H;
    apply union_eq; intros x; rewrite <- flat_map_concat_map, in_flat_map, in_concat;
    unfold elementary; setoid_rewrite in_table; split.
  1,3: intros (c & (B' & A' & ? & ? & ->) & [|[]]%in_union%in_app_iff); eauto.
  all: intros (S & ? & ?); eexists; split; [|apply in_union].
  - now exists B, S.
  - simpl. auto with datatypes.
  - now exists S, A.
  - simpl. auto with datatypes.
Qed.

Lemma outline_of_valid Fs : Forall valid Fs -> outline_of Fs =
  {| inputs := map union (map column_inputs Fs); outputs := map union (map row_outputs Fs) |}.
Proof.
  rewrite Forall_forall. intros V. rewrite <- outline_of_frames, <- outline_of_elementary.
  - f_equal. auto using map_ext_in, frame_valid.
  - auto using some_row_output, some_column_input.
Qed.

(** Algorithm 1 *)

Definition factor (c : bipartition) (k : nat) : matrix :=
  elementary (output_embedding c k) (input_embedding c k).

Lemma factors_listed c : factor_bipartition c = map (factor c) (seq 0 (len c)).
Proof. easy. Qed.

Lemma length_factors c : length (factor_bipartition c) = len c.
Proof. now rewrite factors_listed, map_length, seq_length. Qed.

Lemma factors_valid c : is_bipartition c -> Forall valid (factor_bipartition c).
Proof.
  intros B. rewrite <- (factorize_one_entry First) by easy.
  now apply factorization_recoverable, valid_alone.
Qed.

Lemma factors_rotation c : is_bipartition c ->
  factor_bipartition (rotation c) = rev (map transpose_rotation (factor_bipartition c)).
Proof.
  intros B. rewrite <- (factorize_one_entry Last), <- (factorize_one_entry First)
    by auto using bipartition_rotation.
  now apply (factorize_mirrored First [[c]]), valid_alone.
Qed.

Lemma output_embeddings c : is_bipartition c ->
  embeddings (rev (outputs c)) = rev (map (output_embedding c) (seq 0 (len c))).
Proof.
  intros B.
  change (embeddings _) with (map (input_embedding (rotation c)) (seq 0 (len (rotation c)))).
  rewrite len_rotation, <- map_rev, rev_seq, map_map by easy. apply map_ext_in.
  intros k H%in_seq. now apply embeddings_rotation.
Qed.

Lemma outline_of_factors c : is_bipartition c -> outline_of (factor_bipartition c) = c.
Proof.
  intros (PA & PB & L). rewrite factors_listed. unfold factor.
  rewrite outline_of_elementary, !map_map by (split; apply EP_not_nil).
  assert (U : forall B A, is_ordered_set A -> incl A (union B) -> union (EP (union B) A) = A).
  { intros. rewrite union_ordered; now rewrite concat_EP_subset. }
  destruct c as [A B]. unfold len. simpl in *. f_equal; [|rewrite L];
    (etransitivity; [|apply (map_nth_seq [])]); apply map_ext; intros k; apply U;
    auto using ordered_block, block_in_earlier, block_in_later.
Qed.

Lemma framed_fit Fs c : is_bipartition c -> map frame Fs = factor_bipartition c ->
  fit Fs /\ outline_of Fs = c.
Proof.
  intros B E. assert (O : outline_of Fs = c)
    by now rewrite <- outline_of_frames, E, outline_of_factors.
  unfold fit. now rewrite O.
Qed.

Lemma fit_valid Fs F : fit Fs -> In F Fs -> Forall is_bipartition (entries F) -> valid F.
Proof.
  intros [B%factors_valid E] H BF. rewrite <- E, Forall_map_in in B.
  apply (valid_by_frame (frame F)); [|easy|now apply B]. unfold frame. rewrite grid_map_map.
  apply grid_ext. intros c _. unfold undivided at 2. now rewrite IS_undivided, OS_undivided.
Qed.

(** Fitting, as weaving *)

Definition weaves_to (Fs : list matrix) (c : bipartition) : Prop :=
  woven [] (map column_inputs Fs) (IS c) /\ woven [] (rev (map row_outputs Fs)) (OS c).

Lemma fit_weaves Fs : Forall valid Fs -> fit Fs -> weaves_to Fs (outline_of Fs).
Proof.
  intros V [B E]. generalize dependent (outline_of Fs). intros c B E.
  assert (map row_outputs Fs = map (output_embedding c) (seq 0 (len c)) /\
          map column_inputs Fs = map (input_embedding c) (seq 0 (len c))) as [R C].
  { rewrite factors_listed in E. revert E. generalize (seq 0 (len c)).
    induction V as [|F Fs VF _ IH]; intros [|k l]; try easy. intros [= EF Rest]. simpl.
    destruct (IH l) as [-> ->]; [easy|]. fold (frame F) in EF. rewrite frame_valid in EF by easy.
    apply elementary_injective in EF as [-> ->]; auto using some_row_output, some_column_input. }
  split; [rewrite C; apply woven_embeddings, B|].
  unfold OS. rewrite R, <- output_embeddings, <- union_rev by easy.
  apply woven_embeddings, partition_rev, B.
Qed.

Lemma weaves_fit Fs c : Forall valid Fs -> Fs <> [] -> weaves_to Fs c ->
  fit Fs /\ undivided (outline_of Fs) = undivided c.
Proof.
  intros V N [(DA & UA & EA)%embeddings_woven (DB & UB & EB)%embeddings_woven];
    try apply ordered_union.
  rewrite map_rev in *. rewrite union_rev in UB. unfold fit.
  assert (O := outline_of_valid Fs V). generalize dependent (outline_of Fs). intros d O.
  assert (B : is_bipartition d).
  { subst d. split; [|split]; simpl; [| |now rewrite !map_length].
    - repeat split; [now destruct Fs|now apply Forall_map_in|easy].
    - rewrite <- rev_involutive. apply partition_rev. repeat split; auto.
      + intros E%(f_equal (@length _)). rewrite rev_length, !map_length in E. now destruct Fs.
      + now apply Forall_rev, Forall_map_in. }
  split; [split; [easy|]|subst d; unfold undivided; now rewrite <- UA, <- UB].
  assert (R := output_embeddings d B). rewrite O in R at 1. simpl in R. rewrite EB in R.
  apply (f_equal (@rev _)) in R. rewrite !rev_involutive in R.
  assert (C : map column_inputs Fs = map (input_embedding d) (seq 0 (len d))) by now subst d.
  rewrite factors_listed. unfold factor. rewrite <- (map2_map elementary), <- R, <- C, map2_map.
  rewrite Forall_forall in V. apply map_ext_in. intros F H. now apply frame_valid, V.
Qed.

(** Fs can stand for C in any product. *)
Definition composes (C : matrix) (Fs : list matrix) : Prop :=
  replaces (column_inputs C) (map column_inputs Fs) /\
  replaces (row_outputs C) (rev (map row_outputs Fs)).

Lemma composes_frames C Fs : composes (frame C) (map frame Fs) <-> composes C Fs.
Proof.
  unfold composes. rewrite !map_map, column_inputs_frame, row_outputs_frame.
  now rewrite (map_ext _ _ column_inputs_frame), (map_ext _ _ row_outputs_frame).
Qed.

Lemma composes_alone c Fs : composes [[c]] Fs <-> weaves_to Fs c.
Proof.
  unfold composes, weaves_to, row_outputs at 1, column_inputs at 1 3. simpl. rewrite IS_rotation.
  split; intros [A B]; split; try (now apply (A [])); try (now apply (B [])); now intros [|].
Qed.

Lemma rev_flat_map {X Y} (g : X -> list Y) l :
  rev (flat_map g l) = flat_map (fun x => rev (g x)) (rev l).
Proof.
  induction l; simpl; [easy|]. rewrite rev_app_distr, flat_map_app, IHl. simpl.
  now rewrite app_nil_r.
Qed.

Lemma composes_flat_map {W} C (f : W -> matrix) g l : composes C (map f l) ->
  (forall w, In w l -> composes (f w) (g w)) -> composes C (flat_map g l).
Proof.
  intros [A B] H. rewrite map_map in A, B. split; intros X E; rewrite map_flat_map.
  - eapply woven_flat_map, A, E. apply H.
  - rewrite rev_flat_map. rewrite <- map_rev in B. eapply woven_flat_map, B, E.
    intros w Hw%in_rev. now apply H.
Qed.

(** Algorithm 2 *)

Lemma splits_rotated C C_1 C_2 : splits C C_1 C_2 ->
  splits (transpose_rotation C) (transpose_rotation C_2) (transpose_rotation C_1).
Proof.
  intros [R K I J f k V Cut]. assert (Cut' := cut_rotated V k Cut).
  destruct (factors_mirrored k _ V Cut Cut') as [<- <-]; [easy|].
  rewrite transpose_rotation_table by apply V. constructor; auto using valid_rotated.
Qed.

Lemma splits_columns C C_1 C_2 : splits C C_1 C_2 ->
  replaces (column_inputs C) [column_inputs C_1; column_inputs C_2].
Proof.
  intros [R K I J f k V Cut]. destruct (inhabited_list _ (some_column V)) as [j0 Hj0].
  destruct (inhabited_list _ (some_left_row I J f k V Cut j0)) as [r Hr].
  rewrite (left_factor_table I J f k V Cut j0 Hj0), right_factor_rows.
  rewrite (column_inputs_table _ _ _ r (valid_left_table I J f k V Cut j0 Hj0) Hr).
  apply in_rows in Hr as [Hr _]. destruct I as [|i I]; [easy|]. unfold column_inputs.
  cbn [table map hd]. rewrite map_map, map_flat_map.
  set (first j := union (firstn (k i j) (inputs (f i j)))).
  set (second j := EP (IS (f i j)) (union (skipn (k i j) (inputs (f i j))))).
  assert (W : forall j, In j J ->
    length (second j) = S (length (first j)) /\ weave (second j) (first j) = IS (f i j)).
  { intros j Hj. apply weave_complement; try apply ordered_union. intros x. unfold first, IS.
    destruct (all_bipartitions V i j (in_eq _ _) Hj) as [(_ & _ & D) _].
    rewrite !in_union, (in_parted (inputs (f i j)) (k i j)).
    destruct (distinct_parted _ (k i j) D) as (_ & _ & Apart). specialize (Apart x). tauto. }
  rewrite (map_ext_in _ (fun j => weave (second j) (first j))) by (symmetry; now apply W).
  rewrite (map_ext_in (fun j => IS _) first)
    by (intros; apply (cut_inputs Cut); auto with datatypes).
  rewrite (flat_map_ext _ second); [apply replaces_by_two, W|].
  intros j. unfold right_row. rewrite map_map. etransitivity; [|apply map_id]. apply map_ext_in.
  intros a Ha. assert (is_ordered_set a) by (eapply ordered_EP, Ha; apply ordered_union).
  unfold IS. simpl. rewrite union_restrict by easy. apply set_ext; auto. intros x.
  rewrite in_intersection. generalize (in_EP _ _ _ x Ha). tauto.
Qed.

Lemma splits_composes C C_1 C_2 : splits C C_1 C_2 -> composes C [C_1; C_2].
Proof. intros S. split; apply splits_columns; auto using splits_rotated. Qed.

(** The k-th factors of the entries of a left column, one above the other, make the k-th factor. *)
Lemma left_factors_stack c e k : is_bipartition c -> k < e ->
  flat_map (fun d => factor d k) (left_column c e) = factor c k.
Proof.
  intros (_ & PB & _) L. rewrite left_column_entries, flat_map_map. unfold factor.
  set (P := outputs c) in *. set (A := nth k P []). set (M := union (skipn k (firstn e P))).
  assert (Split : skipn k P = skipn k (firstn e P) ++ skipn e P).
  { clear - L. revert k e L. induction P as [|B P IH]; intros [|k] [|e] L; try easy; simpl.
    - now rewrite firstn_skipn.
    - apply IH. lia. }
  assert (E : output_embedding c k = flat_map (fun b => EP (intersection b M) A) (left_blocks c e)).
  { rewrite <- (flat_map_map (fun b => intersection b M) (fun b => EP b A)).
    fold (restrict (left_blocks c e) M). unfold left_blocks.
    rewrite EP_thinned, EP_refined;
      [|unfold A; rewrite <- (nth_firstn [] P e k L); now apply block_in_later
                                     |apply later_in_whole].
    unfold output_embedding. f_equal. apply set_ext; [easy|apply sorted_filter, ordered_union|].
    intros x. rewrite filter_In, orb_true_iff, negb_true_iff, <- not_true_iff_false, !member_in.
    unfold OS, M. fold P.
    rewrite !in_union, Split, concat_app, in_app_iff, (in_later P e) by apply PB.
    generalize (in_parted P e x) (in_parted (firstn e P) k x). tauto. }
  rewrite E. unfold elementary, table. rewrite map_flat_map. apply flat_map_ext_in. intros b Hb.
  assert (is_ordered_set b) by (eapply ordered_EP, Hb; apply ordered_union).
  unfold input_embedding, output_embedding. cbn [left_entry inputs outputs].
  rewrite firstn_firstn, Nat.min_l, nth_firstn by lia. f_equal. unfold restrict.
  rewrite skipn_map. fold P (restrict (skipn k (firstn e P)) b). rewrite union_restrict by easy.
  apply EP_within. intros x [Hx _]%in_intersection.
  rewrite (map_nth (fun block => intersection block b) _ []), nth_firstn, in_intersection by easy.
  tauto.
Qed.

Lemma len_left_column c e d : e <= len c -> In d (left_column c e) -> len d = e.
Proof. intros L (b & <- & _)%in_map_iff. now apply firstn_length_le. Qed.

(** A quantity that T-R and Algorithm 2 keep *)

Record conserved (w : bipartition -> nat) : Prop := {
  by_rotation c : is_bipartition c -> w (rotation c) = w c;
  by_splitting c e : is_bipartition c -> 0 < e < len c ->
    w c = sum w (left_column c e) + sum w (right_row c e)
}.

Lemma worth_conserved : conserved entry_worth.
Proof. split; [exact worth_rotation|exact worth_split]. Qed.

Lemma vertices_listed c : vertices c =
  sum (fun k => length (output_embedding c k) * length (input_embedding c k)) (seq 0 (len c)).
Proof.
  unfold vertices. rewrite factors_listed, sum_map. apply sum_ext. intros k _. unfold factor.
  induction (output_embedding c k) as [|b B IH]; [easy|]. simpl.
  now rewrite app_length, map_length, <- IH.
Qed.

Lemma vertices_positive c : is_bipartition c -> 0 < vertices c.
Proof.
  intros L%len_positive. rewrite vertices_listed. destruct (len c); [easy|]. cbn [seq].
  rewrite sum_cons. unfold input_embedding at 1, output_embedding at 1. rewrite !length_EP. lia.
Qed.

Lemma left_vertices c e : is_bipartition c -> e <= len c -> sum vertices (left_column c e) =
  sum (fun F => length (entries F)) (firstn e (factor_bipartition c)).
Proof.
  intros B L. rewrite factors_listed, firstn_map. replace (firstn e _) with (seq 0 e).
  2:{ replace (len c) with (length (seq 0 e) + (len c - e)) by (rewrite seq_length; lia).
      rewrite seq_app, firstn_app, !seq_length, Nat.sub_diag, firstn_all2, app_nil_r;
        now rewrite ?seq_length. }
  rewrite (sum_ext _ (fun d => sum (fun k => length (entries (factor d k))) (seq 0 e))).
  - rewrite sum_swap, sum_map. apply sum_ext. intros k H%in_seq.
    rewrite <- (left_factors_stack c e) by (easy || lia). unfold entries.
    induction (left_column c e) as [|d l IH]; [easy|]. simpl.
    now rewrite concat_app, app_length, <- IH.
  - intros d H. unfold vertices. now rewrite factors_listed, sum_map, (len_left_column c e).
Qed.

Lemma vertices_conserved : conserved vertices.
Proof.
  assert (Size : forall Fs, Forall valid Fs ->
    sum (fun F => length (entries F)) (rev (map transpose_rotation Fs)) =
    sum (fun F => length (entries F)) Fs).
  { intros Fs V. rewrite sum_rev, sum_map. apply sum_ext. rewrite Forall_forall in V.
    intros F (q & p & f & -> & T)%V%valid_as_table. rewrite transpose_rotation_table by apply T.
    assert (One : forall l : list bipartition, length l = sum (fun _ => 1) l)
      by (induction l; simpl; [easy|now rewrite IHl]).
    rewrite !One. apply sum_rotated. }
  assert (Rot : forall c, is_bipartition c -> vertices (rotation c) = vertices c).
  { intros c B. unfold vertices. rewrite factors_rotation; auto using factors_valid. }
  split; [easy|]. intros c e B L. assert (B' := bipartition_rotation c B).
  rewrite <- left_column_rotation, sum_map, (sum_ext (fun d => vertices (rotation d)) vertices);
    try (easy || lia).
  - rewrite !left_vertices, factors_rotation, firstn_rev, map_length, length_factors, skipn_map
      by (rewrite ?len_rotation; easy || lia).
    replace (len c - (len c - e)) with e by lia. assert (V := factors_valid c B).
    rewrite <- (firstn_skipn e) in V. apply Forall_app in V as [_ V].
    now rewrite Size, <- sum_app, firstn_skipn.
  - intros d (b & <- & _)%in_map_iff. apply Rot, bipartition_left_entry; (easy || lia).
Qed.

Lemma conserved_by_factors w c : conserved w -> is_bipartition c ->
  sum (fun F => sum w (entries F)) (factor_bipartition c) = w c.
Proof.
  intros W B. assert (Splits : forall C C_1 C_2, splits C C_1 C_2 ->
    sum w (entries C) = sum w (entries C_1) + sum w (entries C_2)).
  { intros ? ? ? [R K I J f k V Cut]. destruct (inhabited_list _ (some_column V)) as [j0 Hj0].
    rewrite sum_table, (left_sum_at I J f k V Cut j0 Hj0), right_factor_rows.
    unfold entries. rewrite <- flat_map_concat_map, sum_flat_map, <- sum_add.
    apply sum_ext. intros i Hi. rewrite sum_flat_map, <- sum_add.
    apply sum_ext. intros j Hj. apply W; [now apply V|now apply Cut]. }
  rewrite <- (factorize_one_entry First), <- (Nat.add_0_r (w c)) by easy.
  change (w c + 0) with (sum w (entries [[c]])).
  induction (factorize_factored First _ (valid_alone c B)) as [|? ? ? ? S%Splits|? ? ? ? S%Splits];
    rewrite ?sum_app, sum_cons; change (sum _ []) with 0; lia.
Qed.
