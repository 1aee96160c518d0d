(** Algorithm 2 at a cut: its factors are valid and shorter, and multiply to the matrix. *)

From Bipmat.proofs Require Export Splitting NearestCut.

Lemma stretches_flat_map {W X} (g : W -> list X) l :
  stretches (map (fun w => length (g w)) l) (flat_map g l) = map g l.
Proof.
  induction l as [|w l IH]; simpl; [easy|].
  rewrite firstn_app, skipn_app, Nat.sub_diag, firstn_all, skipn_all. simpl.
  now rewrite app_nil_r, IH.
Qed.

Section Factors.
Context {R K : Type} (I : list R) (J : list K) (f : R -> K -> bipartition) (k : R -> K -> nat).

Definition left_factor : matrix :=
  flat_map columns (table I J (fun i j => left_column (f i j) (k i j))).
Definition right_factor : matrix :=
  map (@concat _) (table I J (fun i j => right_row (f i j) (k i j))).

Lemma right_factor_rows :
  right_factor = map (fun i => flat_map (fun j => right_row (f i j) (k i j)) J) I.
Proof.
  unfold right_factor, table. rewrite map_map. apply map_ext. intros i.
  symmetry. apply flat_map_concat_map.
Qed.

Context (V : valid_table I J f) (Cut : cut_table I J f k).

(** All entries of a row have the same embedding partition, so column j0 speaks for them. *)
Section Column.
Context (j0 : K) (Hj0 : In j0 J).

Let blocks i := left_blocks (f i j0) (k i j0).
Let rows := flat_map (fun i => map (pair i) (blocks i)) I.

Lemma same_blocks i j : In i I -> In j J -> left_blocks (f i j) (k i j) = blocks i.
Proof. intros. unfold blocks, left_blocks. f_equal; [now apply V|now apply Cut]. Qed.

Lemma left_columns_of_row i : In i I ->
  map (fun j => left_column (f i j) (k i j)) J =
  table J (blocks i) (fun j => left_entry (f i j) (k i j)).
Proof. intros Hi. apply map_ext_in. intros j Hj. now rewrite left_column_entries, same_blocks. Qed.

Lemma left_factor_table :
  left_factor = table rows J (fun r j => left_entry (f (fst r) j) (k (fst r) j) (snd r)).
Proof.
  unfold left_factor, table, rows. rewrite flat_map_map, map_flat_map.
  apply flat_map_ext_in. intros i Hi.
  rewrite left_columns_of_row, columns_table, map_map by (easy || apply V). easy.
Qed.

Lemma in_rows r : In r rows -> In (fst r) I /\ In (snd r) (blocks (fst r)).
Proof. now intros (i & ? & (b & <- & ?)%in_map_iff)%in_flat_map. Qed.

Lemma some_left_row : rows <> [].
Proof.
  unfold rows. generalize (some_row V). destruct I; [easy|]. intros _ [H _]%app_eq_nil.
  revert H. apply map_not_nil, EP_not_nil.
Qed.

Lemma valid_left_table :
  valid_table rows J (fun r j => left_entry (f (fst r) j) (k (fst r) j) (snd r)).
Proof.
  assert (O : forall i b j, In i I -> In b (blocks i) -> In j J ->
    OS (left_entry (f i j) (k i j) b) = b).
  { intros. apply OS_left_entry. now rewrite same_blocks. }
  split; [apply some_left_row|apply V|..].
  - intros r j []%in_rows Hj. apply bipartition_left_entry; [now apply V|now apply Cut].
  - intros j r r' Hj []%in_rows []%in_rows. now apply (cut_inputs Cut).
  - intros r j j' []%in_rows Hj Hj'. now rewrite !O.
  - intros r [Hi _]%in_rows. generalize (inputs_increase V _ Hi). apply ordered_subsets.
    intros j _. split; [apply ordered_union|apply earlier_in_whole].
  - intros j Hj. unfold rows. rewrite flat_map_flat_map.
    generalize (outputs_increase V _ Hj0). apply ordered_subsets. intros i Hi.
    rewrite flat_map_map, (@flat_map_ext_in set _ _ (fun b => b)) by (simpl; auto).
    rewrite flat_map_concat_map, map_id. unfold blocks. rewrite concat_left_blocks.
    split; [apply ordered_union|apply earlier_in_whole].
Qed.

Lemma left_columns_at :
  columns left_factor = map (fun j => flat_map (fun i => left_column (f i j) (k i j)) I) J.
Proof.
  rewrite left_factor_table, columns_table by apply some_left_row. apply map_ext_in. intros j Hj.
  unfold rows. rewrite map_flat_map. apply flat_map_ext_in. intros i Hi.
  now rewrite map_map, left_column_entries, same_blocks.
Qed.

Lemma left_sum_at w : sum w (entries left_factor) =
  sum (fun i => sum (fun j => sum w (left_column (f i j) (k i j))) J) I.
Proof.
  rewrite left_factor_table, sum_table. unfold rows. rewrite sum_flat_map.
  apply sum_ext. intros i Hi. rewrite sum_map, sum_swap. apply sum_ext. intros j Hj.
  now rewrite left_column_entries, same_blocks, sum_map.
Qed.

Lemma multiply_at : multiply left_factor right_factor = table I J f.
Proof.
  assert (Inside : everywhere I J (fun i j => k i j <= len (f i j))).
  { intros i j Hi Hj. generalize (cut_inside Cut i j Hi Hj). lia. }
  set (band i := columns (map (fun j => left_column (f i j) (k i j)) J)).
  assert (Heights : map (fun row => 1 + length (OS (hd null_biblock row))) right_factor =
                    map (fun i => length (band i)) I).
  { rewrite right_factor_rows, map_map. apply map_ext_in. intros i Hi. unfold band.
    rewrite left_columns_of_row, columns_table by (easy || apply V). unfold table.
    assert (Hj := hd_in j0 J (some_column V)).
    rewrite map_length, <- (same_blocks i _ Hi Hj).
    rewrite <- (map_length (left_entry (f i (hd j0 J)) (k i (hd j0 J)))), <- left_column_entries.
    rewrite length_left_column by now apply V. do 2 f_equal.
    destruct J as [|j J']; [easy|]. simpl. unfold right_row.
    now destruct EP eqn:E; [apply EP_not_nil in E|]. }
  unfold multiply. rewrite Heights. unfold left_factor at 2. unfold table at 1.
  rewrite flat_map_map, (stretches_flat_map band), right_factor_rows, map2_map.
  apply map_ext_in. intros i Hi.
  replace (map _ (hd [] left_factor)) with (map (fun j => length (right_row (f i j) (k i j))) J).
  - unfold band. rewrite stretches_flat_map, left_columns_of_row by easy.
    rewrite !columns_table, <- left_columns_of_row, map2_map
      by (easy || apply V || apply EP_not_nil).
    apply map_ext_in. intros j Hj. now apply multiply_split, V.
  - rewrite left_factor_table. generalize in_rows some_left_row. destruct rows as [|r ?]; [easy|].
    intros H _. destruct (H r (in_eq _ _)). simpl hd. rewrite map_map. apply map_ext_in.
    intros j Hj.
    rewrite length_right_row by (auto; now apply V). do 2 f_equal. now apply (cut_inputs Cut).
Qed.
End Column.

Lemma valid_left : valid left_factor.
Proof.
  destruct (inhabited_list _ (some_column V)) as [j Hj].
  rewrite (left_factor_table j Hj). now apply valid_table_iff, valid_left_table.
Qed.

Lemma left_shorter : longest left_factor < longest (table I J f).
Proof.
  destruct (inhabited_list _ (some_row V)) as [i0 Hi0].
  destruct (inhabited_list _ (some_column V)) as [j0 Hj0].
  enough (longest left_factor <= longest (table I J f) - 1)
    by (generalize (cut_inside Cut _ _ Hi0 Hj0) (len_le_longest I J f _ _ Hi0 Hj0); lia).
  rewrite (left_factor_table j0 Hj0). apply longest_le, Forall_table. intros r j [Hi _]%in_rows Hj.
  generalize (cut_inside Cut _ _ Hi Hj) (len_le_longest I J f _ _ Hi Hj).
  unfold len. simpl. rewrite firstn_length. lia.
Qed.

Lemma right_shorter : longest right_factor < longest (table I J f).
Proof.
  destruct (inhabited_list _ (some_row V)) as [i0 Hi0].
  destruct (inhabited_list _ (some_column V)) as [j0 Hj0].
  enough (longest right_factor <= longest (table I J f) - 1)
    by (generalize (cut_inside Cut _ _ Hi0 Hj0) (len_le_longest I J f _ _ Hi0 Hj0); lia).
  apply longest_le, Forall_forall. unfold entries.
  rewrite right_factor_rows, <- flat_map_concat_map.
  intros c (i & Hi & (j & Hj & (a & <- & _)%in_map_iff)%in_flat_map)%in_flat_map.
  generalize (cut_inside Cut _ _ Hi Hj) (len_le_longest I J f _ _ Hi Hj).
  unfold len, restrict. simpl. rewrite map_length, skipn_length. lia.
Qed.
End Factors.
