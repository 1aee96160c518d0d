(** Section 8: rotation and transpose-rotation. No other file of the model uses them. *)

From Bipmat.model Require Import Grids Matrices.

(** Definition 12: the fraction upside down and back to front. *)
Definition rotation (c : bipartition) : bipartition := rev (inputs c) over rev (outputs c).

(** Definition 12: the entry (i, j) of C^T-R is the rotation of c_ji. *)
Definition transpose_rotation (C : matrix) : matrix := map (map rotation) (columns C).
