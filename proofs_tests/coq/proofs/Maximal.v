(** Theorem 3: the chain of nearest cuts is the one matrix that meets Definition 10. *)

From Bipmat.proofs Require Export EqualizersAsCuts.

Lemma lexicographic_antisymmetric e f : lexicographic_le e f -> lexicographic_le f e -> e = f.
Proof. induction 1; inversion 1; subst; try easy; try lia. f_equal. auto. Qed.

Lemma lexicographic_pointwise e f : Forall2 le e f -> lexicographic_le e f.
Proof. induction 1 as [|a b e f [L| ->]%Nat.lt_eq_cases]; now constructor. Qed.

Lemma preferred_pointwise t e f :
  Forall2 (before t) e f -> preferred t (left_to_right t e) (left_to_right t f).
Proof.
  intros H. destruct t; apply lexicographic_pointwise; [easy|].
  induction H; simpl; auto using Forall2_app.
Qed.

Lemma Forall2_antisymmetric {X} (P : X -> X -> Prop) :
  (forall x y, P x y -> P y x -> x = y) -> forall a b, Forall2 P a b -> Forall2 P b a -> a = b.
Proof. intros A a b. induction 1; inversion 1; f_equal; auto. Qed.

Lemma maximal_unique t C E F : is_maximal_equalizer t C E -> is_maximal_equalizer t C F -> E = F.
Proof.
  intros [LE HE] [LF HF]. generalize (HE F LF) (HF E LE). do 2 apply Forall2_antisymmetric.
  destruct t; simpl; auto using lexicographic_antisymmetric.
Qed.

Lemma length_dividers {R K} t (ks : list (R -> K -> nat)) i j :
  length (dividers_of (left_to_right t ks) i j) = length ks.
Proof. unfold dividers_of. rewrite map_length. destruct t; [easy|apply rev_length]. Qed.

Lemma maximal_exists t C : valid C -> is_maximal_equalizer t C (maximal_equalizer t C).
Proof.
  intros (q & p & f & -> & V)%valid_as_table.
  destruct (maximal_equalizer_chain _ _ f t V) as (ks & -> & Ch & Lead).
  apply equalizer_of_chain in Ch; [|easy]. split; [split; [easy|]|].
  - intros F (ls & -> & L%Lead%leads_length)%(equalizer_is_chain t); [|easy].
    apply entrywise_table. intros i j _ _. now rewrite !length_dividers.
  - intros F [(ls & -> & L%Lead)%(equalizer_is_chain t) Largest]; [|easy].
    specialize (Largest _ Ch). rewrite entrywise_table in *. intros i j Hi Hj.
    specialize (Largest i j Hi Hj). simpl in Largest. rewrite !length_dividers in Largest.
    generalize (preferred_pointwise _ _ _ (leads_everywhere _ _ _ _ _ L Largest i j Hi Hj)).
    unfold dividers_of. destruct t; simpl; now rewrite ?map_rev.
Qed.

Theorem well_defined t C : valid C ->
  forall E, is_maximal_equalizer t C E <-> E = maximal_equalizer t C.
Proof. intros V E. split; [|intros ->]; eauto using maximal_unique, maximal_exists. Qed.
