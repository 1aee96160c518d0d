(** Definition 11 on the normal form of a generalized matrix, in the clauses of the plain model. *)

From Bipmat.model Require Import Grids Matrices Equalizers Dimension.
From Bipmat.model.generalized Require Import Entries NormalForm.

(** π on an entry in normal form. *)
Definition discard_null_factors (t : tie_break) (x : entry) : entry :=
  match x with
  | Plain c => Plain (discard_empty_biblocks c)
  | Product Fs =>
      let kept := filter (fun F => negb (is_null_matrix (outlines F))) Fs in
      if is_empty kept then Plain null_biblock else normal_entry (factorize_fully t) (as_entry kept)
  end.

Definition g_pi (v : convention) (t : tie_break) (C : g_matrix) : g_matrix :=
  match v with AsDefined => map (map (discard_null_factors t)) C | AsPrinted => C end.

Definition g_row_step (v : convention) (t : tie_break) (recur : g_matrix -> nat) (C : g_matrix)
    : nat :=
  let C := normalize t C in
  let factors := g_factorize t C in
  if 1 <? length factors then sum recur factors
  else if 1 <? length C then sum (fun row => recur [row]) C
  else
    let C := g_pi v t C in
    if is_elementary_matrix (outlines C) then
      if negb (is_empty (matrix_OS (outlines C))) then 0
      else if is_null_matrix (outlines C) then 0
      else length (matrix_IS (outlines C)) - 1
    else sum (fun x => recur [[x]]) (entries C).

Definition g_column_step (v : convention) (t : tie_break) (recur : g_matrix -> nat) (C : g_matrix)
    : nat :=
  let C := normalize t C in
  let factors := g_factorize t C in
  if 1 <? length factors then sum recur factors
  else if 1 <? length (columns C) then
    sum (fun column => recur (map (fun x => [x]) column)) (columns C)
  else
    let C := g_pi v t C in
    if is_elementary_matrix (outlines C) then
      if negb (is_empty (matrix_IS (outlines C))) then 0
      else if is_null_matrix (outlines C) then 0
      else length (matrix_OS (outlines C)) - 1
    else sum (fun x => recur [[x]]) (entries C).

Definition g_entry_step (t : tie_break) (recur : g_matrix -> nat) (C : g_matrix) : nat :=
  let C := normalize t C in
  let factors := g_factorize t C in
  if 1 <? length factors then sum recur factors
  else
    sum (fun x =>
           let c := outline x in
           if negb (is_elementary c) then recur [[x]]
           else if is_empty (IS c) || is_empty (OS c) then 0
           else length (IS c) + length (OS c) - 1)
        (entries C).

Definition g_row_dimension (v : convention) (t : tie_break) (C : g_matrix) : nat :=
  unroll (g_row_step v t) (g_depth C) (fun _ => 0) C.

Definition g_column_dimension (v : convention) (t : tie_break) (C : g_matrix) : nat :=
  unroll (g_column_step v t) (g_depth C) (fun _ => 0) C.

Definition g_entry_dimension (t : tie_break) (C : g_matrix) : nat :=
  unroll (g_entry_step t) (g_depth C) (fun _ => 0) C.

Definition g_dimension (v : convention) (t : tie_break) (C : g_matrix) : nat * nat * nat :=
  if is_null_matrix (outlines C) then (0, 0, 0)
  else (g_row_dimension v t C, g_column_dimension v t C, g_entry_dimension t C).

Definition sum_of_dimensions (v : convention) (t : tie_break) (Fs : list g_matrix)
    : nat * nat * nat :=
  fold_right (fun '(r, c, e) '(r', c', e') => (r + r', c + c', e + e')) (0, 0, 0)
             (map (g_dimension v t) Fs).
