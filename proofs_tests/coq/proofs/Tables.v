(** A rectangular grid as a table: a function of a row index and a column index. The indices may be
    of any type, so that the rows of a factor can be indexed by where they come from. *)

From Bipmat.proofs Require Export Partitions.

Definition table {R K X} (I : list R) (J : list K) (f : R -> K -> X) : grid X :=
  map (fun i => map (fun j => f i j) J) I.

Section Tables.
Context {R K : Type} (I : list R) (J : list K).

Definition everywhere (P : R -> K -> Prop) : Prop := forall i j, In i I -> In j J -> P i j.

Lemma table_ext {X} (f g : R -> K -> X) :
  everywhere (fun i j => f i j = g i j) -> table I J f = table I J g.
Proof. intros H. apply map_ext_in. intros i Hi. apply map_ext_in. auto. Qed.

Lemma map_table {X Y} (h : X -> Y) f :
  map (map h) (table I J f) = table I J (fun i j => h (f i j)).
Proof. unfold table. rewrite map_map. apply map_ext. intros i. apply map_map. Qed.

Lemma map2_table {X Y Z} (h : X -> Y -> Z) f g :
  map2 (map2 h) (table I J f) (table I J g) = table I J (fun i j => h (f i j) (g i j)).
Proof. unfold table. rewrite map2_map. apply map_ext. intros i. apply map2_map. Qed.

Lemma columns_table {X} (f : R -> K -> X) :
  I <> [] -> columns (table I J f) = table J I (fun j i => f i j).
Proof.
  unfold table. induction I as [|i [|i' l] IH]; intros N; [easy|apply map_map|].
  change (columns (map ?g (i :: i' :: l))) with (map2 cons (g i) (columns (map g (i' :: l)))).
  rewrite IH by easy. now rewrite map2_map.
Qed.

Lemma entrywise_table {X Y} (P : X -> Y -> Prop) f g :
  entrywise P (table I J f) (table I J g) <-> everywhere (fun i j => P (f i j) (g i j)).
Proof. unfold entrywise, table. rewrite Forall2_map. setoid_rewrite Forall2_map. firstorder. Qed.

Lemma in_table {X} (f : R -> K -> X) x :
  In x (entries (table I J f)) <-> exists i j, In i I /\ In j J /\ x = f i j.
Proof.
  unfold entries, table. rewrite <- flat_map_concat_map, in_flat_map.
  setoid_rewrite in_map_iff. split; [intros (i & ? & j & ? & ?)|intros (i & j & ? & ? & ?)]; eauto.
Qed.

Lemma Forall_table {X} (P : X -> Prop) f :
  Forall P (entries (table I J f)) <-> everywhere (fun i j => P (f i j)).
Proof.
  rewrite Forall_forall. setoid_rewrite in_table. split; [intros H i j ? ?; eauto 6|].
  intros H x (i & j & ? & ? & ->). auto.
Qed.

Lemma forallb_table {X} (p : X -> bool) f :
  forallb p (entries (table I J f)) = true <-> everywhere (fun i j => p (f i j) = true).
Proof. rewrite forallb_forall, <- Forall_forall. apply Forall_table. Qed.

Lemma sum_table {X} (w : X -> nat) f :
  sum w (entries (table I J f)) = sum (fun i => sum (fun j => w (f i j)) J) I.
Proof.
  unfold entries, table. rewrite <- flat_map_concat_map, sum_flat_map.
  apply sum_ext. intros i _. apply sum_map.
Qed.

Lemma rows_all_equal {X Y} (g : X -> Y) f :
  Forall (fun row => all_equal (map g row)) (table I J f) <->
  forall i j j', In i I -> In j J -> In j' J -> g (f i j) = g (f i j').
Proof.
  unfold table. rewrite Forall_map_in. setoid_rewrite map_map. setoid_rewrite all_equal_map.
  firstorder.
Qed.

Lemma rows_ordered {X} (g : X -> set) f :
  Forall (fun row => is_ordered_set (flat_map g row)) (table I J f) <->
  forall i, In i I -> is_ordered_set (flat_map (fun j => g (f i j)) J).
Proof. unfold table. rewrite Forall_map_in. now setoid_rewrite flat_map_map. Qed.

Record valid_table (f : R -> K -> bipartition) : Prop := {
  some_row : I <> [];
  some_column : J <> [];
  all_bipartitions : everywhere (fun i j => is_bipartition (f i j));
  same_inputs j i i' : In j J -> In i I -> In i' I -> IS (f i j) = IS (f i' j);
  same_outputs i j j' : In i I -> In j J -> In j' J -> OS (f i j) = OS (f i j');
  inputs_increase i : In i I -> is_ordered_set (flat_map (fun j => IS (f i j)) J);
  outputs_increase j : In j J -> is_ordered_set (flat_map (fun i => OS (f i j)) I)
}.
End Tables.

Arguments some_row {R K I J f}.
Arguments some_column {R K I J f}.
Arguments all_bipartitions {R K I J f}.
Arguments same_inputs {R K I J f}.
Arguments same_outputs {R K I J f}.
Arguments inputs_increase {R K I J f}.
Arguments outputs_increase {R K I J f}.

Lemma valid_table_iff {R K} (I : list R) (J : list K) f : valid (table I J f) <-> valid_table I J f.
Proof.
  split.
  - intros [(c & (i & j & Hi & Hj & _)%in_table)%inhabited_list _ B C1 C2 C3 C4].
    assert (I <> []) by now destruct I. rewrite columns_table in C1, C4 by easy.
    rewrite Forall_table in B. rewrite rows_all_equal in C1. rewrite rows_all_equal in C2.
    rewrite rows_ordered in C3. rewrite rows_ordered in C4.
    split; auto. now destruct J.
  - intros [NI NJ B C1 C2 C3 C4].
    split; rewrite ?columns_table
      by easy; rewrite ?Forall_table, ?rows_all_equal, ?rows_ordered; auto.
    + now destruct I, J.
    + unfold table. rewrite map_map. apply all_equal_map. intros. now rewrite !map_length.
Qed.

Lemma grid_as_table {X} (d : X) (M : grid X) p : (forall row, In row M -> length row = p) ->
  M = table (seq 0 (length M)) (seq 0 p) (fun i j => nth j (nth i M []) d).
Proof.
  intros H. rewrite <- (map_nth_seq [] M) at 1. apply map_ext_in. intros i Hi%in_seq.
  rewrite <- (H (nth i M [])), map_nth_seq; [easy|]. apply nth_In. lia.
Qed.

Lemma valid_as_table C : valid C ->
  exists q p f, C = table (seq 0 q) (seq 0 p) f /\ valid_table (seq 0 q) (seq 0 p) f.
Proof.
  intros V. assert (E := grid_as_table null_biblock C (length (hd [] C))).
  lapply E; [clear E; intros E|].
  - do 3 eexists. split; [exact E|]. apply valid_table_iff. now rewrite <- E.
  - intros row H. apply (rectangular C V); apply in_map; [easy|]. apply hd_in. now destruct C.
Qed.

Lemma Forall2_length {X Y} (P : X -> Y -> Prop) a b : Forall2 P a b -> length b = length a.
Proof. induction 1; simpl; congruence. Qed.

Lemma entrywise_as_table {X Y} (d : Y) (P : X -> Y -> Prop) q p f E :
  entrywise P (table (seq 0 q) (seq 0 p) f) E -> exists e, E = table (seq 0 q) (seq 0 p) e.
Proof.
  intros H. assert (length E = q) as L.
  { apply Forall2_length in H. unfold table in H. now rewrite map_length, seq_length in H. }
  eexists. rewrite <- L. apply (grid_as_table d). clear L. revert E H.
  induction (seq 0 q) as [|i l IH]; intros E H; inversion H as [|? ? ? ? Hr]; subst; [easy|].
  intros row [<-|]; [|eauto]. apply Forall2_length in Hr. now rewrite map_length, seq_length in Hr.
Qed.

Lemma longest_le C n : longest C <= n <-> Forall (fun c => len c <= n) (entries C).
Proof. unfold longest. now rewrite list_max_le, Forall_map. Qed.

Lemma len_le_longest {R K} (I : list R) (J : list K) f :
  everywhere I J (fun i j => len (f i j) <= longest (table I J f)).
Proof. now apply (Forall_table I J (fun c => len c <= _)), longest_le. Qed.
