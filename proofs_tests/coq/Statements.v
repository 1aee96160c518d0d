(** What is claimed about the model. A [Theorem] is proved; a [Definition] of type [Prop] is only
    stated. To judge either, read this file and model/; nothing in proofs/ needs to be trusted.

    t is either tie-break, v either convention, and C any valid matrix, of any size. *)

From Bipmat Require Import Model.

(** The test that runs accepts exactly the matrices of Definition 5. *)
Definition validity_is_decided : Prop := forall C,
  check_valid C = true <-> valid C.

(** 1. The corrected Algorithm 3 inverts Algorithm 1. *)
Definition recovery_inverts_factoring : Prop := forall c, is_bipartition c ->
  recover_bipartition (factor_bipartition c) = c.

(** 2. T-R is an involution on valid matrices. *)
Definition transpose_rotation_is_an_involution : Prop := forall C, valid C ->
  valid (transpose_rotation C) /\ transpose_rotation (transpose_rotation C) = C.

(** 3. Exactly one matrix meets Definition 10, and the chain of least cuts computes it. *)
Definition maximal_equalizer_is_well_defined : Prop := forall t C, valid C ->
  forall E, is_maximal_equalizer t C E <-> E = maximal_equalizer t C.

(** 4. At any non-null equalizer, the two factors of Algorithm 2 are valid, and multiply to C. *)
Definition decomposition_is_valid_and_recoverable : Prop := forall t C E, valid C ->
  is_equalizer C E -> is_null_equalizer E = false ->
  let (C_1, C_2) := transverse_decomposition t C E in
  valid C_1 /\ valid C_2 /\ multiply C_1 C_2 = C.

(** So are the factors of Section 6. *)
Definition factorization_is_valid_and_recoverable : Prop := forall t C, valid C ->
  Forall valid (factorize t C) /\ product t (factorize t C) = C.

(** 5. A recursion terminates, with the value f, if it ends within [depth C] levels: neither more
    fuel nor what lies beyond the fuel changes its result. And f then meets its equation. *)
Definition terminates {Y} (step : (matrix -> Y) -> matrix -> Y) (f : matrix -> Y) : Prop :=
  forall C, valid C ->
    (forall fuel beyond, fuel >= depth C -> unroll step fuel beyond C = f C) /\ f C = step f C.

(** Section 6 terminates. *)
Definition factorization_terminates : Prop := forall t,
  terminates (factorize_step t) (factorize t).

(** So do the three algorithms of Definition 11. *)
Definition dimension_terminates : Prop := forall v t,
  terminates (row_step v t) (row_dimension v t) /\
  terminates (column_step v t) (column_dimension v t) /\
  terminates (entry_step t) (entry_dimension t).

(** 6. T-R exchanges the row and column dimensions if the tie-break is exchanged too, and it keeps
    the entry dimension under any two tie-breaks. *)
Definition mirrored_duality : Prop := forall v C, valid C ->
  row_dimension v First (transpose_rotation C) = column_dimension v Last C /\
  row_dimension v Last (transpose_rotation C) = column_dimension v First C /\
  column_dimension v First (transpose_rotation C) = row_dimension v Last C /\
  column_dimension v Last (transpose_rotation C) = row_dimension v First C /\
  forall t t', entry_dimension t (transpose_rotation C) = entry_dimension t' C.

(** 7. The entry dimension is the sum of #A·#B − (#A − a)(#B − b) over all biblocks B/A. *)
Definition entry_dimension_has_a_closed_form : Prop := forall t C, valid C ->
  entry_dimension t C = closed_form C.
