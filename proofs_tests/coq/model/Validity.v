(** Definitions 3-5 as tests that run. *)

From Bipmat.model Require Import Grids Matrices.

Fixpoint check_ordered_set (A : set) : bool :=
  match A with
  | x :: (y :: _) as rest => Pos.ltb x y && check_ordered_set rest
  | _ => true
  end.

Fixpoint check_distinct (A : set) : bool :=
  match A with
  | [] => true
  | x :: rest => negb (member x rest) && check_distinct rest
  end.

Definition check_partition (P : partition) : bool :=
  negb (is_empty P) && forallb check_ordered_set P && check_distinct (concat P).

Definition check_bipartition (c : bipartition) : bool :=
  check_partition (inputs c) && check_partition (outputs c)
  && (length (inputs c) =? length (outputs c)).

Definition check_all_equal {X} (eq_dec : forall x y : X, {x = y} + {x <> y}) (l : list X) : bool :=
  match l with
  | [] => true
  | x :: rest => forallb (fun y => if eq_dec x y then true else false) rest
  end.

Definition check_valid (C : matrix) : bool :=
  let same_sets := check_all_equal (list_eq_dec Pos.eq_dec) in
  negb (is_empty (entries C))
  && check_all_equal Nat.eq_dec (map (@length _) C)
  && forallb check_bipartition (entries C)
  && forallb (fun column => same_sets (map IS column)) (columns C)
  && forallb (fun row => same_sets (map OS row)) C
  && forallb (fun row => check_ordered_set (flat_map IS row)) C
  && forallb (fun column => check_ordered_set (flat_map OS column)) (columns C).
