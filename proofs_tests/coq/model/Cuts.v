(** The maximal equalizer, computed as a chain of cuts.

    A cut is an equalizer with one divider in each entry. Under [First] the dividers start at the
    left end and move right, to the least cut, then to the least above it, and so on. Under [Last]
    they start at the right end and move left. Theorem 3 holds this file to Definition 10, so a
    reader need not trust it. *)

From Bipmat.model Require Import Grids Matrices Equalizers.

Definition is_cut (C : matrix) (K : grid nat) : Prop := is_equalizer C (map (map (fun k => [k])) K).

(** The order in which dividers are met under a tie-break. *)
Definition before (t : tie_break) (a b : nat) : Prop :=
  match t with First => a <= b | Last => b <= a end.

Definition outermost (t : tie_break) (c : bipartition) : nat :=
  match t with First => 1 | Last => len c - 1 end.

Definition advance (t : tie_break) (k : nat) : nat :=
  match t with First => k + 1 | Last => k - 1 end.

(** The labels that a divider has moved past on its way to k. *)
Definition passed (t : tie_break) (P : partition) (k : nat) : set :=
  concat (match t with First => firstn k P | Last => skipn k P end).

Definition inside (C : matrix) (K : grid nat) : bool :=
  forallb (fun b => b) (entries (map2 (map2 (fun c k => (0 <? k) && (k <? len c))) C K)).

(** For each divider of a line, whether another has passed a label that it has not. *)
Definition lags_in_line (line : list set) : list bool :=
  let due := union line in
  map (fun own => existsb (fun x => negb (member x own)) due) line.

Definition lagging (t : tie_break) (C : matrix) (K : grid nat) : grid bool :=
  let passed_on side := map2 (map2 (fun c => passed t (side c))) C K in
  map2 (map2 orb)
    (map lags_in_line (passed_on outputs))
    (columns (map lags_in_line (columns (passed_on inputs)))).

(** The nearest cut at or beyond K. A divider that lags is forced to move on, and so the number of
    all blocks, plus one, is fuel enough. *)
Fixpoint nearest_cut (t : tie_break) (C : matrix) (fuel : nat) (K : grid nat) : option (grid nat) :=
  match fuel with
  | 0 => None
  | S fuel =>
      if inside C K then
        let lags := lagging t C K in
        if existsb (fun b => b) (entries lags) then
          let move (lag : bool) k := if lag then advance t k else k in
          nearest_cut t C fuel (map2 (map2 move) lags K)
        else Some K
      else None
  end.

Fixpoint chain_from (t : tie_break) (C : matrix) (fuel : nat) (K : grid nat) : list (grid nat) :=
  match fuel with
  | 0 => []
  | S fuel =>
      match nearest_cut t C (S (sum len (entries C))) K with
      | None => []
      | Some cut => cut :: chain_from t C fuel (map (map (advance t)) cut)
      end
  end.

Definition left_to_right {X} (t : tie_break) (chain : list X) : list X :=
  match t with First => chain | Last => rev chain end.

Definition maximal_equalizer (t : tie_break) (C : matrix) : grid dividers :=
  let chain := chain_from t C (longest C) (map (map (outermost t)) C) in
  fold_right (map2 (map2 cons)) (map (map (fun _ => [])) C) (left_to_right t chain).
