(** Definition 12 on a generalized matrix. No other file of the model uses it. *)

From Bipmat.model Require Import Grids Rotation.
From Bipmat.model.generalized Require Import Entries.

(** A product turns into the T-R of its factors, in reverse order. *)
Fixpoint g_rotation (x : entry) : entry :=
  match x with
  | Plain c => Plain (rotation c)
  | Product Fs => Product (rev (map (fun F => columns (map (map g_rotation) F)) Fs))
  end.

Definition g_transpose_rotation (C : g_matrix) : g_matrix := columns (map (map g_rotation) C).
