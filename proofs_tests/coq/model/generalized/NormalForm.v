(** The normal form and the factorization of a generalized matrix, which rest on each other. *)

From Bipmat.model Require Import Grids Matrices Equalizers Cuts.
From Bipmat.model.generalized Require Import Entries Splitting.

(** Each factor is replaced by its full factorization, which [full] gives. A product of elementary
    matrices becomes its outline. *)
Definition normal_entry (full : g_matrix -> list g_matrix) (x : entry) : entry :=
  match x with
  | Plain _ => x
  | Product Fs =>
      let Gs := flat_map full Fs in
      if forallb is_elementary_matrix (map outlines Gs) then Plain (outline (Product Gs))
      else Product Gs
  end.

(** One step of Section 6 on a matrix in normal form, which hands C_1 and C_2 to [go_on]. The
    factorization of a 1×1 matrix is its entry's product. *)
Definition factor_once (t : tie_break) (go_on : g_matrix -> g_matrix -> list g_matrix)
    (C : g_matrix) : list g_matrix :=
  match C with
  | [[Product Fs]] => Fs
  | _ =>
      let E := maximal_equalizer t (outlines C) in
      if is_null_equalizer E then [C] else let (C_1, C_2) := g_split t C E in go_on C_1 C_2
  end.

(** The full factorization goes on with both factors. *)
Definition full_step (t : tie_break) (recur : g_matrix -> list g_matrix) (C : g_matrix)
    : list g_matrix :=
  factor_once t (fun C_1 C_2 => recur C_1 ++ recur C_2) (map (map (normal_entry recur)) C).

Definition factorize_fully (t : tie_break) (C : g_matrix) : list g_matrix :=
  unroll (full_step t) (g_depth C) (fun _ => []) C.

Definition normalize (t : tie_break) (C : g_matrix) : g_matrix :=
  map (map (normal_entry (factorize_fully t))) C.

Definition g_maximal_equalizer (t : tie_break) (C : g_matrix) : grid dividers :=
  maximal_equalizer t (outlines (normalize t C)).

(** Section 6 goes on with the right factor, or with the left under [Last]. *)
Definition g_factorize_step (t : tie_break) (recur : g_matrix -> list g_matrix) (C : g_matrix)
    : list g_matrix :=
  let peel C_1 C_2 :=
    match t with
    | First => normalize t C_1 :: recur C_2
    | Last => recur C_1 ++ [normalize t C_2]
    end in
  factor_once t peel (normalize t C).

Definition g_factorize (t : tie_break) (C : g_matrix) : list g_matrix :=
  unroll (g_factorize_step t) (g_depth C) (fun _ => []) C.
