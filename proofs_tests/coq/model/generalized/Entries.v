(** Generalized matrices, whose entries may be products, as docs/generalized.md reads Section 8.
    A name that begins with g_ is the counterpart of the plain name that follows. *)

From Bipmat.model Require Import Grids Matrices Validity Factoring.

Inductive entry := Plain (c : bipartition) | Product (factors : list (grid entry)).

Definition g_matrix := grid entry.

Definition as_generalized (C : matrix) : g_matrix := map (map Plain) C.

(** The product of a single 1×1 factor is that factor's entry. *)
Definition as_entry (Fs : list g_matrix) : entry :=
  match Fs with [[[x]]] => x | _ => Product Fs end.

(** The outline of F_1 ... F_r: its k-th biblock holds all inputs and outputs of F_k. *)
Definition outline_of (Fs : list matrix) : bipartition :=
  {| inputs := map matrix_IS Fs; outputs := map matrix_OS Fs |}.

Fixpoint outline (x : entry) : bipartition :=
  match x with
  | Plain c => c
  | Product Fs => outline_of (map (map (map outline)) Fs)
  end.

Definition outlines (C : g_matrix) : matrix := map (map outline) C.

(** Factors fit if each has the shape, row outputs and column inputs of the factor that Algorithm 1
    gives their outline. That is, it becomes that factor when its entries lose their dividers. *)
Definition undivided (c : bipartition) : bipartition := [OS c] over [IS c].

Definition fit (Fs : list matrix) : Prop :=
  is_bipartition (outline_of Fs) /\
  map (map (map undivided)) Fs = factor_bipartition (outline_of Fs).

Inductive valid_entry : entry -> Prop :=
  | valid_plain c : is_bipartition c -> valid_entry (Plain c)
  | valid_product Fs : 2 <= length Fs -> fit (map outlines Fs) ->
      (forall F x, In F Fs -> In x (entries F) -> valid_entry x) -> valid_entry (Product Fs).

Definition g_valid (C : g_matrix) : Prop := valid (outlines C) /\ Forall valid_entry (entries C).

(** The same, as tests that run. *)
Definition same_factors (Fs Gs : list matrix) : {Fs = Gs} + {Fs <> Gs}.
Proof. repeat decide equality. Defined.

Fixpoint check_entry (x : entry) : bool :=
  check_bipartition (outline x) &&
  match x with
  | Plain _ => true
  | Product Fs =>
      let undivided_factors := map (map (map undivided)) (map outlines Fs) in
      (2 <=? length Fs)
      && (if same_factors undivided_factors (factor_bipartition (outline x)) then true else false)
      && forallb (forallb (forallb check_entry)) Fs
  end.

Definition g_check_valid (C : g_matrix) : bool :=
  check_valid (outlines C) && forallb check_entry (entries C).

(** The sum of w over the bipartitions that are written in C, at any depth. *)
Fixpoint entry_total (w : bipartition -> nat) (x : entry) : nat :=
  match x with
  | Plain c => w c
  | Product Fs => list_sum (map (fun F => list_sum (concat (map (map (entry_total w)) F))) Fs)
  end.

Definition total (w : bipartition -> nat) (C : g_matrix) : nat := sum (entry_total w) (entries C).

(** The graph of a bipartition has a vertex for each entry of its Algorithm 1 factors. The number
    of all vertices bounds the depth of every recursion. *)
Definition vertices (c : bipartition) : nat :=
  sum (fun F => length (entries F)) (factor_bipartition c).

Definition g_depth (C : g_matrix) : nat := total vertices C.

(** Any number of bipartitions, at any depth, are written as their Algorithm 1 products. *)
Inductive written_out : entry -> entry -> Prop :=
  | unchanged x : written_out x x
  | by_algorithm_1 c : 1 < len c ->
      written_out (Plain c) (Product (map as_generalized (factor_bipartition c)))
  | in_factors Fs Gs : Forall2 (entrywise written_out) Fs Gs ->
      written_out (Product Fs) (Product Gs).
