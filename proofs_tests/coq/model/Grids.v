(** Lists, and lists of rows. Nothing here is particular to the paper. *)

From Coq Require Export List Arith Bool PArith Sorted.
Export ListNotations.

Definition grid (X : Type) := list (list X).

Definition is_empty {X} (l : list X) : bool := match l with [] => true | _ => false end.

Definition all_equal {X} (l : list X) : Prop := forall x y, In x l -> In y l -> x = y.

Definition sum {X} (f : X -> nat) (l : list X) : nat := list_sum (map f l).

Fixpoint map2 {X Y Z} (f : X -> Y -> Z) (xs : list X) (ys : list Y) : list Z :=
  match xs, ys with
  | x :: xs, y :: ys => f x y :: map2 f xs ys
  | _, _ => []
  end.

Definition entries {X} (M : grid X) : list X := concat M.

Fixpoint columns {X} (M : grid X) : grid X :=
  match M with
  | [] => []
  | [row] => map (fun x => [x]) row
  | row :: below => map2 cons row (columns below)
  end.

(** M and N have one shape, and R holds of corresponding entries. *)
Definition entrywise {X Y} (R : X -> Y -> Prop) (M : grid X) (N : grid Y) : Prop :=
  Forall2 (Forall2 R) M N.

(** A recursive definition is given as one [step], which hands its recursive calls to its first
    argument. [unroll step n beyond] follows it n levels deep, and asks [beyond] after that. *)
Fixpoint unroll {X Y} (step : (X -> Y) -> X -> Y) (n : nat) (beyond : X -> Y) (x : X) : Y :=
  match n with
  | 0 => beyond x
  | S n => step (unroll step n beyond) x
  end.
