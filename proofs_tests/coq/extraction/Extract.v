(** The model as OCaml. ExtrOcamlBasic maps booleans, options, pairs and lists to OCaml's own.
    Nothing else is replaced: labels and numbers stay Coq's, so none can overflow. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Bipmat Require Import Model Generalized.

(* The driver reads and writes numbers as decimal digits. *)
Definition label_of_digits := Pos.of_uint.
Definition digits_of_label := Pos.to_uint.
Definition nat_of_digits := Nat.of_uint.
Definition digits_of_nat := Nat.to_uint.

Extraction "extracted.ml"
  label_of_digits digits_of_label nat_of_digits digits_of_nat
  check_ordered_set check_partition check_bipartition check_valid
  EP factor_bipartition recover_bipartition
  equalization maximal_equalizer transverse_decomposition factorize multiply product
  pi dimension closed_form transpose_rotation
  g_check_valid outlines g_split normalize g_maximal_equalizer g_factorize factorize_fully
  g_pi g_dimension g_transpose_rotation.
