(** Section 5: what an equalizer is, and which one is maximal. Nothing here says how to find it. *)

From Bipmat.model Require Import Grids Matrices.

(** Divider e stands after the e-th block. *)
Definition dividers := list nat.

Definition are_dividers_of (c : bipartition) (e : dividers) : Prop :=
  StronglySorted lt e /\ Forall (fun d => 0 < d < len c) e.

(** Definitions 7 and 8: keep these dividers, and unite the blocks between them. *)
Fixpoint unite (P : partition) (start : nat) (e : dividers) : partition :=
  match e with
  | [] => [union (skipn start P)]
  | d :: later => union (skipn start (firstn d P)) :: unite P d later
  end.

Definition combine_blocks (c : bipartition) (e : dividers) : bipartition :=
  {| inputs := unite (inputs c) 0 e; outputs := unite (outputs c) 0 e |}.

Definition equalization (C : matrix) (E : grid dividers) : matrix :=
  map2 (map2 combine_blocks) C E.

(** Definition 7: once blocks are combined, each row has a single output partition. *)
Definition is_row_equalizer (C : matrix) (E : grid dividers) : Prop :=
  entrywise are_dividers_of C E /\
  Forall (fun row => all_equal (map outputs row)) (equalization C E).

(** Definition 8: once blocks are combined, each column has a single input partition. *)
Definition is_column_equalizer (C : matrix) (E : grid dividers) : Prop :=
  entrywise are_dividers_of C E /\
  Forall (fun column => all_equal (map inputs column)) (columns (equalization C E)).

(** Definition 9. *)
Definition is_equalizer (C : matrix) (E : grid dividers) : Prop :=
  is_row_equalizer C E /\ is_column_equalizer C E.

Definition is_null_equalizer (E : grid dividers) : bool := forallb is_empty (entries E).

(** Definition 10, its first sentence: no equalizer has more dividers in any entry. *)
Definition is_largest_equalizer (C : matrix) (E : grid dividers) : Prop :=
  is_equalizer C E /\
  forall F, is_equalizer C F -> entrywise (fun e f => length e >= length f) E F.

Inductive lexicographic_le : dividers -> dividers -> Prop :=
  | lex_nil f : lexicographic_le [] f
  | lex_less a b e f : a < b -> lexicographic_le (a :: e) (b :: f)
  | lex_same a e f : lexicographic_le e f -> lexicographic_le (a :: e) (a :: f).

(** [First] is the paper's rule. [Last] is this project's counterpart to it. *)
Inductive tie_break := First | Last.

Definition preferred (t : tie_break) (e f : dividers) : Prop :=
  match t with First => lexicographic_le e f | Last => lexicographic_le f e end.

(** Definition 10, its second sentence: each entry comes first, or last, among the corresponding
    entries of the largest equalizers. "Less than" allows equal entries, as in Example 12. *)
Definition is_maximal_equalizer (t : tie_break) (C : matrix) (E : grid dividers) : Prop :=
  is_largest_equalizer C E /\
  forall F, is_largest_equalizer C F -> entrywise (preferred t) E F.
