(** Section 7: the dimension of a bipartition matrix. *)

From Bipmat.model Require Import Grids Matrices Equalizers Transverse.

(** π on one entry. A null entry becomes 0/0. *)
Definition discard_empty_biblocks (c : bipartition) : bipartition :=
  if is_null c then null_biblock
  else
    let occupied biblock := negb (is_empty (fst biblock) && is_empty (snd biblock)) in
    let kept := filter occupied (combine (inputs c) (outputs c)) in
    {| inputs := map fst kept; outputs := map snd kept |}.

(** Definition 11 has the step "set C = π(C)". The paper's printed numbers leave it out. *)
Inductive convention := AsDefined | AsPrinted.

Definition pi (v : convention) (C : matrix) : matrix :=
  match v with AsDefined => map (map discard_empty_biblocks) C | AsPrinted => C end.

(** Definition 11: the row dimension algorithm. *)
Definition row_step (v : convention) (t : tie_break) (recur : matrix -> nat) (C : matrix) : nat :=
  let factors := factorize t C in
  if 1 <? length factors then sum recur factors
  else if 1 <? length C then sum (fun row => recur [row]) C
  else
    let C := pi v C in
    if is_elementary_matrix C then
      if negb (is_empty (matrix_OS C)) then 0
      else if is_null_matrix C then 0
      else length (matrix_IS C) - 1
    else sum (fun c => recur [[c]]) (entries C).

(** Definition 11: the column dimension algorithm. *)
Definition column_step (v : convention) (t : tie_break) (recur : matrix -> nat) (C : matrix)
    : nat :=
  let factors := factorize t C in
  if 1 <? length factors then sum recur factors
  else if 1 <? length (columns C) then
    sum (fun column => recur (map (fun c => [c]) column)) (columns C)
  else
    let C := pi v C in
    if is_elementary_matrix C then
      if negb (is_empty (matrix_IS C)) then 0
      else if is_null_matrix C then 0
      else length (matrix_OS C) - 1
    else sum (fun c => recur [[c]]) (entries C).

(** Definition 11: the entry dimension algorithm. *)
Definition entry_step (t : tie_break) (recur : matrix -> nat) (C : matrix) : nat :=
  let factors := factorize t C in
  if 1 <? length factors then sum recur factors
  else
    sum (fun c =>
           if negb (is_elementary c) then recur [[c]]
           else if is_empty (IS c) || is_empty (OS c) then 0
           else length (IS c) + length (OS c) - 1)
        (entries C).

Definition row_dimension (v : convention) (t : tie_break) (C : matrix) : nat :=
  unroll (row_step v t) (depth C) (fun _ => 0) C.

Definition column_dimension (v : convention) (t : tie_break) (C : matrix) : nat :=
  unroll (column_step v t) (depth C) (fun _ => 0) C.

Definition entry_dimension (t : tie_break) (C : matrix) : nat :=
  unroll (entry_step t) (depth C) (fun _ => 0) C.

(** Definition 11: the row, column and entry dimensions, whose sum is |C|. *)
Definition dimension (v : convention) (t : tie_break) (C : matrix) : nat * nat * nat :=
  if is_null_matrix C then (0, 0, 0)
  else (row_dimension v t C, column_dimension v t C, entry_dimension t C).
