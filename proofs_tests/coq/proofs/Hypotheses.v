(** Values that meet the hypotheses of the theorems. *)

From Bipmat Require Import Examples.
From Bipmat.proofs Require Import Deciding Maximal.

Lemma can_be_met :
  is_bipartition ([[]; [3; 4]; [5]] over [[1]; []; [2]]) /\ valid example_15 /\ valid tied_row /\
  (let E := [[[2]; [2]]; [[1]; [2]]] in is_equalizer example_15 E /\ is_null_equalizer E = false) /\
  is_maximal_equalizer First tied_row [[[1]; [1]]] /\
  is_maximal_equalizer Last tied_row [[[1]; [2]]].
Proof.
  assert (V : valid example_15) by now apply check_valid_iff.
  assert (W : valid tied_row) by now apply check_valid_iff.
  refine (conj _ (conj V (conj W (conj (conj _ eq_refl) (conj _ _))))).
  - now apply check_bipartition_iff.
  - exact (proj1 (proj1 (maximal_exists First _ V))).
  - now apply well_defined.
  - now apply well_defined.
Qed.
