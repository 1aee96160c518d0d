(** Sections 3, 4 and 8: embedding partitions, and factoring and recovering a bipartition. *)

From Bipmat.model Require Import Grids Matrices.

(** Definition 6: [EP B A] lists A, with a divider in place of each other element of B. *)
Fixpoint EP (B A : set) : partition :=
  match B with
  | [] => [[]]
  | x :: rest =>
      let blocks := EP rest A in
      if member x A then (x :: hd [] blocks) :: tl blocks else [] :: blocks
  end.

(** The two embedding partitions of Algorithm 1. Here k counts from 0. *)
Definition input_embedding (c : bipartition) (k : nat) : partition :=
  EP (union (firstn (S k) (inputs c))) (nth k (inputs c) []).

Definition output_embedding (c : bipartition) (k : nat) : partition :=
  EP (union (skipn k (outputs c))) (nth k (outputs c) []).

(** Algorithm 1: one elementary matrix C_k for each biblock. *)
Definition factor_bipartition (c : bipartition) : list matrix :=
  map (fun k =>
         let a_k := input_embedding c k in
         map (fun b => map (fun a => [b] over [a]) a_k) (output_embedding c k))
      (seq 0 (len c)).

(** Algorithm 3, corrected: A_k lies along a row of C_k, and B_k down a column. *)
Definition recover_bipartition (factors : list matrix) : bipartition :=
  {| inputs := map (fun C_k => union (map IS (hd [] C_k))) factors;
     outputs := map (fun C_k => union (map OS (hd [] (columns C_k)))) factors |}.

(** Algorithm 3 as printed: B_k from the top left entry, and A_k from the top right. *)
Definition recover_as_printed (factors : list matrix) : bipartition :=
  {| inputs := map (fun C_k => IS (last (hd [] C_k) null_biblock)) factors;
     outputs := map (fun C_k => OS (hd null_biblock (hd [] C_k))) factors |}.
