(** Section 6: the transverse decomposition, and the factorization that repeats it. *)

From Bipmat.model Require Import Grids Matrices Factoring Equalizers Cuts.

Definition restrict (P : partition) (A : set) : partition :=
  map (fun block => intersection block A) P.

(** Algorithm 2, for one entry parted at divider e: the column C_1^ij and the row C_2^ij. *)
Definition left_column (c : bipartition) (e : nat) : list bipartition :=
  let b := EP (OS c) (union (firstn e (outputs c))) in
  map (fun b_k => restrict (firstn e (outputs c)) b_k over firstn e (inputs c)) b.

Definition right_row (c : bipartition) (e : nat) : list bipartition :=
  let a := EP (IS c) (union (skipn e (inputs c))) in
  map (fun a_k => skipn e (outputs c) over restrict (skipn e (inputs c)) a_k) a.

Definition parting_divider (t : tie_break) (e : dividers) : nat :=
  match t with First => hd 0 e | Last => last e 0 end.

(** Algorithm 2: C = C_1 C_2. The columns C_1^ij of a row of C stand side by side in C_1, and its
    rows C_2^ij end to end in C_2. *)
Definition transverse_decomposition (t : tie_break) (C : matrix) (E : grid dividers)
    : matrix * matrix :=
  let K := map (map (parting_divider t)) E in
  (flat_map columns (map2 (map2 left_column) C K), map (@concat _) (map2 (map2 right_row) C K)).

(** Section 6: peel off left factors until the maximal equalizer of the rest is null.
    Under [Last], peel off right factors. *)
Definition factorize_step (t : tie_break) (recur : matrix -> list matrix) (C : matrix)
    : list matrix :=
  let E := maximal_equalizer t C in
  if is_null_equalizer E then [C]
  else
    let (C_1, C_2) := transverse_decomposition t C E in
    match t with First => C_1 :: recur C_2 | Last => recur C_1 ++ [C_2] end.

(** Theorem 5 shows that no recursion of Section 6 or Definition 11 goes deeper than this. *)
Definition depth (C : matrix) : nat := 3 * longest C + 3.

Definition factorize (t : tie_break) (C : matrix) : list matrix :=
  unroll (factorize_step t) (depth C) (fun _ => []) C.
