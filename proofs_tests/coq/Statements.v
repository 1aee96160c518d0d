(** What is proved about the model. To judge it, read this file, model/ and Examples.v. The files of
    proofs/ are required but not imported, so no name in a statement can come from them.

    t is either tie-break, v either convention, and C any valid matrix, of any size. *)

From Bipmat Require Import Model Generalized Examples.
From Bipmat.proofs Require Deciding Recovery Maximal LeastCut Duality Null OneEntry Hypotheses.
From Bipmat.proofs.generalized Require WrittenOut.

(** The test that runs accepts exactly the matrices of Definition 5. *)
Theorem validity_is_decided : forall C,
  check_valid C = true <-> valid C.
Proof. exact Deciding.check_valid_iff. Qed.

(** 1. The corrected Algorithm 3 inverts Algorithm 1. *)
Theorem recovery_inverts_factoring : forall c, is_bipartition c ->
  recover_bipartition (factor_bipartition c) = c.
Proof. exact Recovery.recover_factor. Qed.

(** On a single bipartition, Section 6 gives the factors of Algorithm 1. *)
Theorem one_entry_factors_by_algorithm_1 : forall t c, is_bipartition c ->
  factorize t [[c]] = factor_bipartition c.
Proof. exact OneEntry.factorize_one_entry. Qed.

(** 2. The T-R of Definition 12 is an involution on valid matrices. *)
Theorem transpose_rotation_is_an_involution : forall C, valid C ->
  valid (transpose_rotation C) /\ transpose_rotation (transpose_rotation C) = C.
Proof. exact Involution.involution. Qed.

(** 3. Exactly one matrix meets Definition 10, and the chain of least cuts computes it. *)
Theorem maximal_equalizer_is_well_defined : forall t C, valid C ->
  forall E, is_maximal_equalizer t C E <-> E = maximal_equalizer t C.
Proof. exact Maximal.well_defined. Qed.

(** Each link of the chain for Definition 10 is the least cut at or beyond its start, or the
    greatest under the tie-break last, and the chain ends only where there is no such cut. *)
Theorem nearest_cut_is_least : forall t C K, valid C ->
  entrywise (fun c => before t (outermost t c)) C K ->
  let ahead L := is_cut C L /\ entrywise (before t) K L in
  match nearest_cut t C (S (sum len (entries C))) K with
  | Some M => ahead M /\ forall L, ahead L -> entrywise (before t) M L
  | None => forall L, ~ ahead L
  end.
Proof. exact LeastCut.nearest_is_least. Qed.

(** 4. At any non-null equalizer, the two factors of Algorithm 2 are valid, and multiply back
    to the matrix. *)
Theorem decomposition_is_valid_and_recoverable : forall t C E, valid C ->
  is_equalizer C E -> is_null_equalizer E = false ->
  let (C_1, C_2) := transverse_decomposition t C E in
  valid C_1 /\ valid C_2 /\ multiply C_1 C_2 = C.
Proof. exact Factorization.decomposition_recoverable. Qed.

(** Properties 2 and 3 after Algorithm 2 hold: the row of an entry has one more member than its
    column has inputs, and the column one more than the row has outputs. *)
Theorem decomposition_has_the_stated_shapes : forall c e, is_bipartition c -> 0 < e < len c ->
  Forall (fun d => length (right_row c e) = 1 + length (IS d)) (left_column c e) /\
  Forall (fun d => length (left_column c e) = 1 + length (OS d)) (right_row c e).
Proof. exact Splitting.shapes. Qed.

(** The factors of Section 6 are valid, and multiply back to the matrix. *)
Theorem factorization_is_valid_and_recoverable : forall t C, valid C ->
  Forall valid (factorize t C) /\ product t (factorize t C) = C.
Proof. exact Factorization.factorization_recoverable. Qed.

(** A recursion terminates, with the value f, if it ends within [depth C] levels: neither more
    fuel nor what lies beyond the fuel changes its result. And f then meets its equation. *)
Definition terminates {Y} (step : (matrix -> Y) -> matrix -> Y) (f : matrix -> Y) : Prop :=
  forall C, valid C ->
    (forall fuel beyond, fuel >= depth C -> unroll step fuel beyond C = f C) /\ f C = step f C.

(** 5. The factorization of Section 6 terminates. *)
Theorem factorization_terminates : forall t,
  terminates (factorize_step t) (factorize t).
Proof. exact Factorization.section_6_terminates. Qed.

(** The row, column and entry algorithms of Definition 11 terminate. *)
Theorem dimension_terminates : forall v t,
  terminates (row_step v t) (row_dimension v t) /\
  terminates (column_step v t) (column_dimension v t) /\
  terminates (entry_step t) (entry_dimension t).
Proof. exact Termination.definition_11_terminates. Qed.

(** The rule of Definition 11 for a null matrix changes nothing: the three algorithms give it 0. *)
Theorem dimension_is_its_three_parts : forall v t C, valid C ->
  dimension v t C = (row_dimension v t C, column_dimension v t C, entry_dimension t C).
Proof. exact Null.dimension_parts. Qed.

(** 6. T-R exchanges the row and column dimensions of Definition 11 if the tie-break is exchanged
    too, and it keeps the entry dimension under any two tie-breaks. *)
Theorem mirrored_duality : forall v C, valid C ->
  row_dimension v First (transpose_rotation C) = column_dimension v Last C /\
  row_dimension v Last (transpose_rotation C) = column_dimension v First C /\
  column_dimension v First (transpose_rotation C) = row_dimension v Last C /\
  column_dimension v Last (transpose_rotation C) = row_dimension v First C /\
  forall t t', entry_dimension t (transpose_rotation C) = entry_dimension t' C.
Proof. exact Duality.duality. Qed.

(** 7. The entry dimension of Definition 11 is the sum of #A·#B − (#A − a)(#B − b) over all biblocks
    B/A, where a and b count the non-empty blocks of their embedding partitions. *)
Theorem entry_dimension_has_a_closed_form : forall t C, valid C ->
  entry_dimension t C = closed_form C.
Proof. exact EntryDimension.entry_closed_form. Qed.

(** The step π of Definition 11 changes dimensions, and the paper's numbers are those without it. *)
Theorem pi_changes_the_dimension :
  let Cs :=
    [row_with_an_empty_biblock; example_3; example_17; example_18; example_19; appendix_b] in
  forallb check_valid Cs = true /\
  map (dimension AsDefined First) Cs =
    [(1, 0, 0); (0, 1, 5); (4, 13, 23); (10, 18, 28); (6, 10, 23); (2, 1, 7)] /\
  map (dimension AsPrinted First) Cs =
    [(0, 0, 0); (0, 1, 5); (4, 10, 23); (6, 12, 28); (6, 7, 23); (0, 1, 7)].
Proof. vm_compute. repeat split. Qed.

(** Against Section 8, T-R does not exchange row and column dimensions under the paper's own
    tie-break. *)
Theorem duality_fails_as_printed :
  let Cs := [tied_row; tied_column; example_3; tie_free_row] in
  forallb check_valid Cs = true /\
  map (dimension AsDefined First) Cs = [(0, 0, 0); (0, 0, 0); (0, 1, 5); (0, 2, 0)] /\
  map (dimension AsDefined First) (map transpose_rotation Cs) =
    [(0, 1, 0); (2, 0, 0); (3, 0, 5); (1, 0, 0)] /\
  dimension AsPrinted First (transpose_rotation example_3) = (3, 0, 5).
Proof. vm_compute. repeat split. Qed.

(** Algorithm 3 as printed loses the label 2 of 2|1/0|0. *)
Theorem algorithm_3_fails_as_printed :
  let c := [[2]; [1]] over [[]; []] in
  check_bipartition c = true /\ recover_as_printed (factor_bipartition c) = [[]; [1]] over [[]; []].
Proof. vm_compute. repeat split. Qed.

(** The hypotheses of these theorems can be met, and the two tie-breaks do differ. *)
Theorem hypotheses_can_be_met :
  is_bipartition ([[]; [3; 4]; [5]] over [[1]; []; [2]]) /\ valid example_15 /\ valid tied_row /\
  (let E := [[[2]; [2]]; [[1]; [2]]] in is_equalizer example_15 E /\ is_null_equalizer E = false) /\
  is_maximal_equalizer First tied_row [[[1]; [1]]] /\
  is_maximal_equalizer Last tied_row [[[1]; [2]]].
Proof. exact Hypotheses.can_be_met. Qed.

(* Generalized matrices. From here on, C is a valid one, of any size and any depth of nesting. *)

(** The test that runs accepts exactly the valid generalized matrices. *)
Theorem generalized_validity_is_decided : forall C,
  g_check_valid C = true <-> g_valid C.
Proof. exact ValidEntries.g_check_valid_iff. Qed.

(** 8. As a generalized matrix, a plain one is valid and in normal form, and has the factors of
    Section 6 and the dimension of Definition 11. *)
Theorem generalized_model_extends_the_plain_one : forall v t C, valid C ->
  let G := as_generalized C in
  g_valid G /\ normalize t G = G /\ g_factorize t G = map as_generalized (factorize t C) /\
  g_dimension v t G = dimension v t C.
Proof. exact PlainMatrices.extends_the_plain_model. Qed.

Definition g_terminates {Y} (step : (g_matrix -> Y) -> g_matrix -> Y) (f : g_matrix -> Y) : Prop :=
  forall C, g_valid C ->
    (forall fuel beyond, fuel >= g_depth C -> unroll step fuel beyond C = f C) /\ f C = step f C.

(** 9. On a generalized matrix, the full factorization terminates, and with it normalizing. So do
    Section 6 and the three algorithms of Definition 11. *)
Theorem generalized_recursions_terminate : forall v t,
  g_terminates (full_step t) (factorize_fully t) /\
  g_terminates (g_factorize_step t) (g_factorize t) /\
  g_terminates (g_row_step v t) (g_row_dimension v t) /\
  g_terminates (g_column_step v t) (g_column_dimension v t) /\
  g_terminates (g_entry_step t) (g_entry_dimension t).
Proof. exact Measuring.all_terminate. Qed.

(** 10. The normal form of a generalized matrix is valid, normalizing twice changes nothing, and
    each entry keeps its inputs and outputs. *)
Theorem generalized_normal_form_is_valid_and_stable : forall t C, g_valid C ->
  g_valid (normalize t C) /\ normalize t (normalize t C) = normalize t C /\
  map (map undivided) (outlines (normalize t C)) = map (map undivided) (outlines C).
Proof. exact Normalizing.normal_form. Qed.

(** 11. The factors that Section 6 gives a generalized matrix, full or not, are valid, and its
    dimension is the sum of theirs. *)
Theorem generalized_dimension_is_the_sum_over_factors : forall v t C, g_valid C ->
  forall Fs, Fs = g_factorize t C \/ Fs = factorize_fully t C ->
  Forall g_valid Fs /\ g_dimension v t C = sum_of_dimensions v t Fs.
Proof. exact Sums.dimension_adds. Qed.

(** A product is what is written: its factors are the full factorizations of those written, and its
    dimension is the sum over those written. *)
Theorem generalized_product_is_what_is_written : forall v t Fs, valid_entry (Product Fs) ->
  g_factorize t [[Product Fs]] = flat_map (factorize_fully t) Fs /\
  g_dimension v t [[Product Fs]] = sum_of_dimensions v t Fs.
Proof. exact Sums.as_written. Qed.

(** The rule of Definition 11 for a null matrix changes nothing for generalized matrices either. *)
Theorem generalized_dimension_is_its_three_parts : forall v t C, g_valid C ->
  g_dimension v t C = (g_row_dimension v t C, g_column_dimension v t C, g_entry_dimension t C).
Proof. exact Sums.g_dimension_parts. Qed.

(** 12. The T-R of Definition 12 is an involution on valid generalized matrices. *)
Theorem generalized_transpose_rotation_is_an_involution : forall C, g_valid C ->
  g_valid (g_transpose_rotation C) /\ g_transpose_rotation (g_transpose_rotation C) = C.
Proof. exact ValidEntries.g_involution. Qed.

(** On a generalized matrix too, T-R exchanges the row and column dimensions of Definition 11 if the
    tie-break is exchanged, and keeps the entry dimension under any two tie-breaks. *)
Theorem generalized_mirrored_duality : forall v C, g_valid C ->
  g_row_dimension v First (g_transpose_rotation C) = g_column_dimension v Last C /\
  g_row_dimension v Last (g_transpose_rotation C) = g_column_dimension v First C /\
  g_column_dimension v First (g_transpose_rotation C) = g_row_dimension v Last C /\
  g_column_dimension v Last (g_transpose_rotation C) = g_row_dimension v First C /\
  forall t t', g_entry_dimension t (g_transpose_rotation C) = g_entry_dimension t' C.
Proof. exact Mirrored.g_duality. Qed.

(** 13. Writing bipartitions as their Algorithm 1 products, at any depth, keeps a generalized matrix
    valid, and changes neither its normal form nor its dimension. *)
Theorem generalized_algorithm_1_changes_no_dimension : forall v t C D, g_valid C ->
  entrywise written_out C D ->
  g_valid D /\ normalize t D = normalize t C /\ g_dimension v t D = g_dimension v t C.
Proof. exact WrittenOut.written_out_changes_nothing. Qed.

(** The entry dimension of a generalized matrix is the sum of the closed form over the bipartitions
    that are written in it. *)
Theorem generalized_entry_dimension_has_a_closed_form : forall t C, g_valid C ->
  g_entry_dimension t C = total entry_worth C.
Proof. exact Measuring.g_entry_closed_form. Qed.

(** There are valid generalized matrices, nested ones too, whose normal form is not plain. *)
Theorem generalized_hypotheses_can_be_met :
  let Cs := [nested_product; three_factors] in
  forallb g_check_valid Cs = true /\ map (normalize First) Cs = Cs /\
  map (g_dimension AsDefined First) Cs = [(1, 0, 0); (1, 0, 0)].
Proof. vm_compute. repeat split. Qed.
