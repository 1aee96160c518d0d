(** Matrices whose entries may be products, in the order of the table in docs/generalized.md. *)

From Bipmat.model.generalized Require Export
  Entries       (* outlines, and which products are valid *)
  Splitting     (* splitting after a factor *)
  NormalForm    (* the normal form, equalizers and factorization *)
  Dimension     (* π and Definition 11 *)
  Rotation.     (* T-R *)
