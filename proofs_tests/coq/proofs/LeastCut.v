(** What NearestCut.v shows of tables, in the model's own terms. *)

From Bipmat.proofs Require Import EqualizersAsCuts.

Lemma is_cut_table {R K} (I : list R) (J : list K) f k : valid_table I J f ->
  is_cut (table I J f) (table I J k) <-> cut_table I J f k.
Proof.
  intros V. unfold is_cut. rewrite map_table. rewrite (equalizer_of_cuts I J f V [k]).
  split; [now intros [?%Forall_inv _]|]. intros Cut. split; [auto|]. repeat constructor.
Qed.

Theorem nearest_is_least t C K : valid C -> entrywise (fun c => before t (outermost t c)) C K ->
  let ahead L := is_cut C L /\ entrywise (before t) K L in
  match nearest_cut t C (S (sum len (entries C))) K with
  | Some M => ahead M /\ forall L, ahead L -> entrywise (before t) M L
  | None => forall L, ~ ahead L
  end.
Proof.
  intros (q & p & f & -> & V)%valid_as_table Start.
  destruct (entrywise_as_table 0 _ _ _ _ _ Start) as [k ->]. rewrite entrywise_table in Start.
  intros ahead. assert (Ahead : forall L, ahead L <-> exists l, L = table (seq 0 q) (seq 0 p) l /\
    cut_table (seq 0 q) (seq 0 p) f l /\ all_before (seq 0 q) (seq 0 p) t k l).
  { intros L. unfold ahead. split.
    - intros [Cut B]. destruct (entrywise_as_table 0 _ _ _ _ _ B) as [l ->].
      rewrite is_cut_table in Cut by easy. rewrite entrywise_table in B. eauto.
    - intros (l & -> & ?). now rewrite is_cut_table, entrywise_table. }
  generalize (nearest_cut_spec _ _ f t V _ k Start (room_suffices _ _ f t k Start)).
  destruct nearest_cut.
  - intros (m & -> & Cut & B & Least). split; [apply Ahead; eauto|].
    intros L (l & -> & ? & ?)%Ahead. now apply entrywise_table, Least.
  - intros N L (l & -> & ? & ?)%Ahead. now apply (N l).
Qed.
