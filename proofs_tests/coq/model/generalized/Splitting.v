(** Algorithm 2 on a generalized matrix, before the new entries are normalized. *)

From Bipmat.model Require Import Grids Matrices Factoring Equalizers Transverse.
From Bipmat.model.generalized Require Import Entries.

(** Part several lists into groups. Each member of [sizes] says how many items one group takes from
    each list. *)
Fixpoint groups {X} (sizes : list (list nat)) (lists : list (list X)) : list (list (list X)) :=
  match sizes with
  | [] => []
  | ns :: later => map2 (@firstn X) ns lists :: groups later (map2 (@skipn X) ns lists)
  end.

Definition heights (c : bipartition) : list nat := map (@length _) (factor_bipartition c).
Definition widths (c : bipartition) : list nat :=
  map (fun F => length (columns F)) (factor_bipartition c).

(** The outputs of the later factors fence the rows of F_1 ... F_e into groups. So there is a group
    for each entry of the outline's left column, as high as that entry's Algorithm 1 factors. *)
Definition g_left_column (x : entry) (e : nat) : list entry :=
  match x with
  | Plain c => map Plain (left_column c e)
  | Product Fs => map as_entry (groups (map heights (left_column (outline x) e)) (firstn e Fs))
  end.

(** The inputs of F_1 ... F_e fence the columns of the later factors likewise. *)
Definition g_right_row (x : entry) (e : nat) : list entry :=
  match x with
  | Plain c => map Plain (right_row c e)
  | Product Fs =>
      map (fun group => as_entry (map columns group))
          (groups (map widths (right_row (outline x) e)) (map columns (skipn e Fs)))
  end.

Definition g_split (t : tie_break) (C : g_matrix) (E : grid dividers) : g_matrix * g_matrix :=
  let K := map (map (parting_divider t)) E in
  (flat_map columns (map2 (map2 g_left_column) C K),
   map (@concat _) (map2 (map2 g_right_row) C K)).
