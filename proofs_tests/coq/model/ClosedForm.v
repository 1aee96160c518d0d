(** The entry dimension as the fast engine finds it, without factoring. *)

From Bipmat.model Require Import Grids Matrices Factoring.

Definition nonempty_blocks (P : partition) : nat :=
  length (filter (fun block => negb (is_empty block)) P).

(** The k-th biblock B/A is worth #A·#B − (#A − a)(#B − b), where a and b count the non-empty
    blocks of its two embedding partitions in Algorithm 1. *)
Definition biblock_worth (c : bipartition) (k : nat) : nat :=
  let A := length (nth k (inputs c) []) in
  let B := length (nth k (outputs c) []) in
  let a := nonempty_blocks (input_embedding c k) in
  let b := nonempty_blocks (output_embedding c k) in
  A * B - (A - a) * (B - b).

Definition entry_worth (c : bipartition) : nat := sum (biblock_worth c) (seq 0 (len c)).

Definition closed_form (C : matrix) : nat := sum entry_worth (entries C).
