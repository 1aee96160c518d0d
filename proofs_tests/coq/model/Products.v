(** Multiplying factors back together, from the factors alone. The paper has no such operation. *)

From Bipmat.model Require Import Grids Matrices Equalizers.

Fixpoint stretches {X} (sizes : list nat) (l : list X) : list (list X) :=
  match sizes with
  | [] => []
  | n :: later => firstn n l :: stretches later (skipn n l)
  end.

Definition blockwise_union (Ps : list partition) : partition := map union (columns Ps).

(** The entry c_ij, from the column C_1^ij and the row C_2^ij. *)
Definition multiply_entry (column row : list bipartition) : bipartition :=
  {| inputs := inputs (hd null_biblock column) ++ blockwise_union (map inputs row);
     outputs := blockwise_union (map outputs column) ++ outputs (hd null_biblock row) |}.

(** Properties 2 and 3 after Algorithm 2 tell which rows of C_1, and which columns of C_2, belong
    to each entry. *)
Definition multiply (C_1 C_2 : matrix) : matrix :=
  let heights := map (fun row => 1 + length (OS (hd null_biblock row))) C_2 in
  let widths := map (fun c => 1 + length (IS c)) (hd [] C_1) in
  map2 (fun band row => map2 multiply_entry (columns band) (stretches widths row))
       (stretches heights C_1) C_2.

Fixpoint multiply_from_right (C : matrix) (later : list matrix) : matrix :=
  match later with
  | [] => C
  | D :: rest => multiply C (multiply_from_right D rest)
  end.

(** C_1 (C_2 (... C_r)) under [First], and ((C_1 C_2) ...) C_r under [Last]. *)
Definition product (t : tie_break) (factors : list matrix) : matrix :=
  match factors, t with
  | [], _ => []
  | C :: later, First => multiply_from_right C later
  | C :: later, Last => fold_left multiply later C
  end.
