(** Section 2: ordered sets, partitions, bipartitions and bipartition matrices. *)

From Bipmat.model Require Import Grids.

Definition label := positive.
Definition set := list label.

Definition is_ordered_set (A : set) : Prop := StronglySorted Pos.lt A.

Definition member (x : label) (A : set) : bool := existsb (Pos.eqb x) A.

Definition intersection (A B : set) : set := filter (fun x => member x B) A.

Fixpoint insert (x : label) (A : set) : set :=
  match A with
  | [] => [x]
  | y :: rest =>
      match Pos.compare x y with Lt => x :: A | Eq => A | Gt => y :: insert x rest end
  end.

Definition union (sets : list set) : set := fold_right insert [] (concat sets).

(** Definition 3: one or more disjoint ordered sets, the blocks, any of which may be empty. *)
Definition partition := list set.

Definition is_partition (P : partition) : Prop :=
  P <> [] /\ Forall is_ordered_set P /\ NoDup (concat P).

(** Definition 4: two partitions of one length. [B over A] is the fraction B/A. *)
Record bipartition := { inputs : partition; outputs : partition }.

Notation "B 'over' A" := {| inputs := A%positive; outputs := B%positive |}
  (at level 60, only parsing).

Definition is_bipartition (c : bipartition) : Prop :=
  is_partition (inputs c) /\ is_partition (outputs c) /\ length (inputs c) = length (outputs c).

Definition len (c : bipartition) : nat := length (inputs c).
Definition IS (c : bipartition) : set := union (inputs c).
Definition OS (c : bipartition) : set := union (outputs c).
Definition is_elementary (c : bipartition) : bool := len c =? 1.
Definition is_null (c : bipartition) : bool := is_empty (IS c) && is_empty (OS c).

Definition null_biblock : bipartition := [[]] over [[]].

(** Definition 5. Conditions 3 and 4 are read as the sentence after the definition states them:
    inputs increase along a row, and outputs down a column. *)
Definition matrix := grid bipartition.

Record valid (C : matrix) : Prop := {
  has_an_entry : entries C <> [];
  rectangular : all_equal (map (@length _) C);
  bipartitions : Forall is_bipartition (entries C);
  condition_1 : Forall (fun column => all_equal (map IS column)) (columns C);
  condition_2 : Forall (fun row => all_equal (map OS row)) C;
  condition_3 : Forall (fun row => is_ordered_set (flat_map IS row)) C;
  condition_4 : Forall (fun column => is_ordered_set (flat_map OS column)) (columns C)
}.

Definition matrix_IS (C : matrix) : set := union (map IS (entries C)).
Definition matrix_OS (C : matrix) : set := union (map OS (entries C)).
Definition is_elementary_matrix (C : matrix) : bool := forallb is_elementary (entries C).
Definition is_null_matrix (C : matrix) : bool := forallb is_null (entries C).

(** The length of the longest entry, which bounds the depth of every recursion. *)
Definition longest (C : matrix) : nat := list_max (map len (entries C)).
