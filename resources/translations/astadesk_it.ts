<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="it" sourcelanguage="en">
  <context>
    <name>access</name>
    <message>
      <source>Carried over from {there}.</source>
      <translation>Trasferimento da {there} eseguito.</translation>
    </message>
    <message>
      <source>Carry the users and limits over?</source>
      <translation>Trasferire utenti e limiti?</translation>
    </message>
    <message>
      <source>Give the passphrase at a terminal, or in {name}.</source>
      <translation>Indicare la password da terminale, o in {name}.</translation>
    </message>
    <message>
      <source>Passphrase</source>
      <translation>Password</translation>
    </message>
    <message>
      <source>{name} has a new passphrase. Every seat is told.</source>
      <translation>{name} ha una nuova password. Ogni postazione ne è avvisata.</translation>
    </message>
  </context>
  <context>
    <name>admin</name>
    <message>
      <source>A key part is 1 to {most} plain characters.</source>
      <translation>Una parte di chiave ha da 1 a {most} caratteri semplici.</translation>
    </message>
    <message>
      <source>A name is 1 to {most} characters.</source>
      <translation>Un nome ha da 1 a {most} caratteri.</translation>
    </message>
    <message>
      <source>A new user needs a passphrase.</source>
      <translation>Un nuovo utente richiede una password.</translation>
    </message>
    <message>
      <source>A passphrase is at least {least} characters.</source>
      <translation>Una password ha almeno {least} caratteri.</translation>
    </message>
    <message>
      <source>A rehearsal sends no e-mail.</source>
      <translation>In prova non si inviano e-mail.</translation>
    </message>
    <message>
      <source>A repair puts back what this seat has seen, users and limits too, and takes the Bank's messages in again. The other seats then add what they alone have seen. Nothing is sent to the Bank. If the database is still being restored, wait until that is over.</source>
      <translation>La riparazione reinserisce ciò che questa postazione ha visto, compresi utenti e limiti, e acquisisce di nuovo i messaggi della Banca. Le altre postazioni aggiungono poi ciò che solo loro hanno visto. Alla Banca non viene inviato nulla. Se il ripristino del database è ancora in corso, attenderne la fine.</translation>
    </message>
    <message>
      <source>A reset needs two other users, and the desk has {count}.</source>
      <translation>Per reimpostare la password servono altri due utenti, ma il desk ne ha {count}.</translation>
    </message>
    <message>
      <source>A test sends the Agreement's fixed test message. It places no bid.</source>
      <translation>Il test invia il messaggio fisso previsto dalla Convenzione. Non presenta offerte.</translation>
    </message>
    <message>
      <source>A user with no role can no longer sign in.</source>
      <translation>Un utente senza ruoli non può più accedere.</translation>
    </message>
    <message>
      <source>A wrong passphrase was given for {name}</source>
      <translation>Password errata inserita per {name}</translation>
    </message>
    <message>
      <source>About</source>
      <translation>Oggetto</translation>
    </message>
    <message>
      <source>Administrator</source>
      <translation>Amministratore</translation>
    </message>
    <message>
      <source>Administrator of {there}</source>
      <translation>Amministratore di {there}</translation>
    </message>
    <message>
      <source>Administrator's name</source>
      <translation>Nome dell'amministratore</translation>
    </message>
    <message>
      <source>Allocation to clients confirmed. {reason}</source>
      <translation>Ripartizione tra i clienti confermata. {reason}</translation>
    </message>
    <message>
      <source>An administrator can give anyone a new passphrase, under People. If no administrator can sign in, two other users can let one choose a new passphrase here. That is recorded, and an alarm tells every seat.</source>
      <translation>Un amministratore può dare a chiunque una nuova password, in Utenti. Se nessun amministratore può accedere, altri due utenti possono consentire qui a un amministratore di sceglierne una nuova. L'operazione è registrata, e un allarme avvisa ogni postazione.</translation>
    </message>
    <message>
      <source>An edit voided the request for approval</source>
      <translation>Una modifica ha annullato la richiesta di approvazione</translation>
    </message>
    <message>
      <source>Answer {shown} kept for tables headed {headings}</source>
      <translation>Risposta {shown} memorizzata per le tabelle con intestazioni {headings}</translation>
    </message>
    <message>
      <source>Answered {answer} by telephone and fax, to {official}</source>
      <translation>Spunta {answer} data per telefono e fax a {official}</translation>
    </message>
    <message>
      <source>Answers forgotten for tables headed {headings}</source>
      <translation>Risposte eliminate per le tabelle con intestazioni {headings}</translation>
    </message>
    <message>
      <source>Approval asked for {shown}</source>
      <translation>Richiesta di approvazione: {shown}</translation>
    </message>
    <message>
      <source>Ask the Bank what it holds.</source>
      <translation>Chiedere alla Banca che cosa le risulta.</translation>
    </message>
    <message>
      <source>Auction recorded as cancelled</source>
      <translation>Asta registrata come annullata</translation>
    </message>
    <message>
      <source>Bids that were read out were retracted with {official}</source>
      <translation>Le offerte dettate sono state ritirate parlando con {official}</translation>
    </message>
    <message>
      <source>Buyback price of {isin}: {price}</source>
      <translation>Prezzo di riacquisto di {isin}: {price}</translation>
    </message>
    <message>
      <source>By hand</source>
      <translation>A mano</translation>
    </message>
    <message>
      <source>Carry over</source>
      <translation>Trasferisci</translation>
    </message>
    <message>
      <source>Carry over users and limits</source>
      <translation>Trasferimento di utenti e limiti</translation>
    </message>
    <message>
      <source>Change my passphrase</source>
      <translation>Cambia la mia password</translation>
    </message>
    <message>
      <source>Changed for every seat: {changes}</source>
      <translation>Modificato per tutte le postazioni: {changes}</translation>
    </message>
    <message>
      <source>Check values: {values}</source>
      <translation>Valori di controllo: {values}</translation>
    </message>
    <message>
      <source>Choose an event to read it.</source>
      <translation>Scegliere un evento per leggerlo.</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Chiudi</translation>
    </message>
    <message>
      <source>Connect</source>
      <translation>Connetti</translation>
    </message>
    <message>
      <source>Custodian</source>
      <translation>Responsabile</translation>
    </message>
    <message>
      <source>Cut-off extended to {shown}</source>
      <translation>Termine prorogato al {shown}</translation>
    </message>
    <message>
      <source>Decoded</source>
      <translation>Decodificato</translation>
    </message>
    <message>
      <source>Enter again…</source>
      <translation>Inserisci di nuovo…</translation>
    </message>
    <message>
      <source>Enter the custodian's name.</source>
      <translation>Inserire il nome del responsabile.</translation>
    </message>
    <message>
      <source>Enter the database password.</source>
      <translation>Inserire la password del database.</translation>
    </message>
    <message>
      <source>Entered on {day} by {names}. Due for replacement on {due}.</source>
      <translation>Inserita il {day} da {names}. Da sostituire il {due}.</translation>
    </message>
    <message>
      <source>Events left out, as they were altered: {count}.</source>
      <translation>Eventi esclusi perché alterati: {count}.</translation>
    </message>
    <message>
      <source>Events put back: {count}.</source>
      <translation>Eventi reinseriti: {count}.</translation>
    </message>
    <message>
      <source>Events that the backup lacks: {count}. They are put back, except for changes to users, limits and shared settings.</source>
      <translation>Eventi che mancano nel backup: {count}. Vengono reinseriti, tranne le modifiche a utenti, limiti e impostazioni condivise.</translation>
    </message>
    <message>
      <source>Events that were put back late were sorted into order</source>
      <translation>Gli eventi reinseriti in ritardo sono stati rimessi in ordine</translation>
    </message>
    <message>
      <source>Events that were seen at {seat} are still missing</source>
      <translation>Mancano ancora eventi visti da {seat}</translation>
    </message>
    <message>
      <source>Extension corrected: the cut-off is {shown}</source>
      <translation>Proroga corretta: il termine è {shown}</translation>
    </message>
    <message>
      <source>Failed ({time}). {faults}</source>
      <translation>Non superato ({time}). {faults}</translation>
    </message>
    <message>
      <source>Finish the sign-in in your browser.</source>
      <translation>Completare l'accesso nel browser.</translation>
    </message>
    <message>
      <source>First colleague</source>
      <translation>Primo collega</translation>
    </message>
    <message>
      <source>Fixed for this PC by IT, in {path}: {names}.</source>
      <translation>Impostazioni fissate dall'IT per questo PC, in {path}: {names}.</translation>
    </message>
    <message>
      <source>Forgotten passphrase</source>
      <translation>Password dimenticata</translation>
    </message>
    <message>
      <source>Forgotten…</source>
      <translation>Dimenticata…</translation>
    </message>
    <message>
      <source>Four eyes overridden, naming {second_person}: {reason}</source>
      <translation>Deroga al doppio controllo, indicando {second_person}: {reason}</translation>
    </message>
    <message>
      <source>Give a PostgreSQL URL. A rehearsal always keeps its journal on this PC.</source>
      <translation>Indicare un URL PostgreSQL. In prova il giornale resta sempre su questo PC.</translation>
    </message>
    <message>
      <source>Go on only if you have checked the users and limits. Your check is recorded.</source>
      <translation>Proseguire solo dopo aver controllato utenti e limiti. Il controllo viene registrato.</translation>
    </message>
    <message>
      <source>Issued without the stamp.</source>
      <translation>Emesso senza la dicitura di prova.</translation>
    </message>
    <message>
      <source>Issued {file}, SHA-256 {sha256}</source>
      <translation>Emesso {file}, SHA-256 {sha256}</translation>
    </message>
    <message>
      <source>Journal</source>
      <translation>Giornale</translation>
    </message>
    <message>
      <source>Journal backed up to {file}, SHA-256 {sha256}</source>
      <translation>Backup del giornale in {file}, SHA-256 {sha256}</translation>
    </message>
    <message>
      <source>Journal moved to {url}</source>
      <translation>Giornale trasferito in {url}</translation>
    </message>
    <message>
      <source>Journal repaired from what the seats had seen</source>
      <translation>Giornale riparato con ciò che le postazioni avevano visto</translation>
    </message>
    <message>
      <source>Journal restored from {file}</source>
      <translation>Giornale ripristinato da {file}</translation>
    </message>
    <message>
      <source>Key changed by {custodians}</source>
      <translation>Chiave cambiata da {custodians}</translation>
    </message>
    <message>
      <source>Key part, again</source>
      <translation>Ripetere la parte di chiave</translation>
    </message>
    <message>
      <source>Key test</source>
      <translation>Test delle chiavi</translation>
    </message>
    <message>
      <source>Keys are kept in the system keyring, and never in a file, log or database.</source>
      <translation>Le chiavi sono conservate nel portachiavi di sistema, mai in file, log o database.</translation>
    </message>
    <message>
      <source>Keys entered now last only until Asta Desk closes. Unless the keyring stores them first, the next start uses any older keys that it holds.</source>
      <translation>Le chiavi inserite ora valgono solo fino alla chiusura di Asta Desk. Se prima il portachiavi non le salva, al prossimo avvio si useranno le eventuali chiavi precedenti.</translation>
    </message>
    <message>
      <source>Last passed: {time}</source>
      <translation>Ultimo superato: {time}</translation>
    </message>
    <message>
      <source>Limits carried over from {source} to {target}. Users: {users}</source>
      <translation>Limiti trasferiti da {source} a {target}. Utenti: {users}</translation>
    </message>
    <message>
      <source>Limits changed: {changes}</source>
      <translation>Limiti modificati: {changes}</translation>
    </message>
    <message>
      <source>Mail password</source>
      <translation>Password della posta</translation>
    </message>
    <message>
      <source>Microsoft 365 needs mail.tenant and mail.client_id in the settings.</source>
      <translation>Microsoft 365 richiede mail.tenant e mail.client_id nelle impostazioni.</translation>
    </message>
    <message>
      <source>More events were seen at {seats}. Open Asta Desk there, and it will put them back.</source>
      <translation>Altri eventi sono stati visti da {seats}. Aprire Asta Desk su quella postazione, che li reinserisce da sola.</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Nome</translation>
    </message>
    <message>
      <source>Name an administrator of {there}.</source>
      <translation>Indicare un amministratore di {there}.</translation>
    </message>
    <message>
      <source>Name two different users, other than the administrator.</source>
      <translation>Indicare due utenti distinti, diversi dall'amministratore.</translation>
    </message>
    <message>
      <source>Never tested.</source>
      <translation>Mai eseguito.</translation>
    </message>
    <message>
      <source>New key…</source>
      <translation>Nuova chiave…</translation>
    </message>
    <message>
      <source>New user</source>
      <translation>Nuovo utente</translation>
    </message>
    <message>
      <source>Next</source>
      <translation>Avanti</translation>
    </message>
    <message>
      <source>No answer to the test sent at {time}.</source>
      <translation>Nessuna risposta al test inviato alle {time}.</translation>
    </message>
    <message>
      <source>No browser opened. The address is copied: paste it in one.</source>
      <translation>Nessun browser si è aperto. L'indirizzo è stato copiato: incollarlo in un browser.</translation>
    </message>
    <message>
      <source>No mail server is set: see mail.host and mail.sender in the settings.</source>
      <translation>Nessun server di posta è impostato: vedere mail.host e mail.sender nelle impostazioni.</translation>
    </message>
    <message>
      <source>No test environment has users or limits that this one lacks.</source>
      <translation>Nessun ambiente di collaudo ha utenti o limiti che mancano in questo.</translation>
    </message>
    <message>
      <source>Not all of the Bank's files could be read. Repair again once they can.</source>
      <translation>Non è stato possibile leggere tutti i file della Banca. Ripetere la riparazione quando saranno leggibili.</translation>
    </message>
    <message>
      <source>Not entered on this PC.</source>
      <translation>Non inserita su questo PC.</translation>
    </message>
    <message>
      <source>Not sent ({time}): the link was down.</source>
      <translation>Non inviato ({time}): il collegamento era interrotto.</translation>
    </message>
    <message>
      <source>Nothing in the journal matches.</source>
      <translation>Nessuna corrispondenza nel giornale.</translation>
    </message>
    <message>
      <source>Nothing was changed.</source>
      <translation>Nulla è stato modificato.</translation>
    </message>
    <message>
      <source>Nothing was changed: users and limits cannot be carried to {here}.</source>
      <translation>Nulla è stato modificato: non è possibile trasferire utenti e limiti in {here}.</translation>
    </message>
    <message>
      <source>Only the latest {count} are shown.</source>
      <translation>Sono mostrati solo gli ultimi {count}.</translation>
    </message>
    <message>
      <source>Order {reference} cancelled</source>
      <translation>Ordine {reference} annullato</translation>
    </message>
    <message>
      <source>Orders entered or changed: {count}</source>
      <translation>Ordini inseriti o modificati: {count}</translation>
    </message>
    <message>
      <source>Out of reach while the keyring is locked.</source>
      <translation>Non disponibile finché il portachiavi è bloccato.</translation>
    </message>
    <message>
      <source>Override reviewed</source>
      <translation>Deroga riesaminata</translation>
    </message>
    <message>
      <source>Passed ({time}).</source>
      <translation>Superato ({time}).</translation>
    </message>
    <message>
      <source>People</source>
      <translation>Utenti</translation>
    </message>
    <message>
      <source>Published results imported from {file}: {added} added, {corrected} corrected</source>
      <translation>Risultati pubblicati importati da {file}. Aggiunti: {added}; corretti: {corrected}</translation>
    </message>
    <message>
      <source>Raw</source>
      <translation>Originale</translation>
    </message>
    <message>
      <source>Received {type} {name}</source>
      <translation>Ricevuto {type} {name}</translation>
    </message>
    <message>
      <source>Recovery form prepared for {signer}: {shown}</source>
      <translation>Modulo di recovery preparato per {signer}: {shown}</translation>
    </message>
    <message>
      <source>Recovery form sent ({channel})</source>
      <translation>Modulo di recovery inviato ({channel})</translation>
    </message>
    <message>
      <source>Recovery form: {fate}. {note}</source>
      <translation>Modulo di recovery: {fate}. {note}</translation>
    </message>
    <message>
      <source>Reference level: {level}</source>
      <translation>Livello di riferimento: {level}</translation>
    </message>
    <message>
      <source>Rehearsal needs no keys. It uses a stand-in module that is not BICRYPT or MODSIA. Custodians can practise entering a key here; it is not used, and not kept.</source>
      <translation>In prova non servono chiavi. Si usa un modulo sostitutivo che non è BICRYPT né MODSIA. I responsabili possono esercitarsi qui a inserire una chiave, che non viene né usata né conservata.</translation>
    </message>
    <message>
      <source>Repair</source>
      <translation>Ripara</translation>
    </message>
    <message>
      <source>Repair the journal</source>
      <translation>Riparazione del giornale</translation>
    </message>
    <message>
      <source>Reset it</source>
      <translation>Reimposta</translation>
    </message>
    <message>
      <source>Roles</source>
      <translation>Ruoli</translation>
    </message>
    <message>
      <source>Roles of {name}: {before} → {after}</source>
      <translation>Ruoli di {name}: {before} → {after}</translation>
    </message>
    <message>
      <source>Run the test</source>
      <translation>Esegui il test</translation>
    </message>
    <message>
      <source>Save</source>
      <translation>Salva</translation>
    </message>
    <message>
      <source>Saving makes these the whole desk's, as shown: {names}.</source>
      <translation>Salvando, questi valori varranno per tutto il desk, così come mostrati: {names}.</translation>
    </message>
    <message>
      <source>Search by auction, ISIN, CRO, type, amount, date or user</source>
      <translation>Cerca per asta, ISIN, CRO, tipo, importo, data o utente</translation>
    </message>
    <message>
      <source>Second colleague</source>
      <translation>Secondo collega</translation>
    </message>
    <message>
      <source>Send again where you still can, or ask the Bank what it holds.</source>
      <translation>Inviare di nuovo dove è ancora possibile, o chiedere alla Banca che cosa le risulta.</translation>
    </message>
    <message>
      <source>Sent {type} {name}, CRO {cro}</source>
      <translation>Inviato {type} {name}, CRO {cro}</translation>
    </message>
    <message>
      <source>Sent; waiting for the Bank.</source>
      <translation>Inviato; in attesa della Banca.</translation>
    </message>
    <message>
      <source>Settings changed: {changes}</source>
      <translation>Impostazioni modificate: {changes}</translation>
    </message>
    <message>
      <source>Shared journal</source>
      <translation>Giornale condiviso</translation>
    </message>
    <message>
      <source>Sign in</source>
      <translation>Accedi</translation>
    </message>
    <message>
      <source>Sign in to Microsoft 365…</source>
      <translation>Accedi a Microsoft 365…</translation>
    </message>
    <message>
      <source>Someone else changed {names} while you were editing. Nothing was changed: open it again to see their change.</source>
      <translation>Nel frattempo un altro utente ha modificato {names}. Nulla è stato modificato: riaprire per vedere la sua modifica.</translation>
    </message>
    <message>
      <source>Store the key</source>
      <translation>Salva la chiave</translation>
    </message>
    <message>
      <source>Test both</source>
      <translation>Esegui entrambi</translation>
    </message>
    <message>
      <source>That database already holds a journal. Nothing was changed.</source>
      <translation>Quel database contiene già un giornale. Nulla è stato modificato.</translation>
    </message>
    <message>
      <source>That is not an administrator's name. Other users get a new passphrase from an administrator.</source>
      <translation>Non è il nome di un amministratore. Le password degli altri utenti le reimposta un amministratore.</translation>
    </message>
    <message>
      <source>That journal cannot be reached, so the users and limits come as this seat last saw them.</source>
      <translation>Quel giornale non è raggiungibile: utenti e limiti sono trasferiti come questa postazione li ha visti l'ultima volta.</translation>
    </message>
    <message>
      <source>That user exists. Choose them in the list to change them.</source>
      <translation>L'utente esiste già. Sceglierlo nell'elenco per modificarlo.</translation>
    </message>
    <message>
      <source>The Bank's messages taken in again: {names}.</source>
      <translation>Messaggi della Banca acquisiti di nuovo: {names}.</translation>
    </message>
    <message>
      <source>The backup has no users: anyone at a seat will be able to do anything.</source>
      <translation>Il backup non ha utenti: chiunque, da una postazione, potrà fare tutto.</translation>
    </message>
    <message>
      <source>The backup is in {path}, but it could not be recorded: {cause}.</source>
      <translation>Il backup è in {path}, ma non è stato possibile registrarlo: {cause}.</translation>
    </message>
    <message>
      <source>The chain of {count} events is whole. Latest hash: {hash}</source>
      <translation>La catena di {count} eventi è integra. Ultimo hash: {hash}</translation>
    </message>
    <message>
      <source>The copy differs from the journal. Nothing was changed.</source>
      <translation>La copia differisce dal giornale. Nulla è stato modificato.</translation>
    </message>
    <message>
      <source>The desk must have an administrator.</source>
      <translation>Il desk deve avere un amministratore.</translation>
    </message>
    <message>
      <source>The e-mail of a recovery form did not leave. {note}</source>
      <translation>L'e-mail di un modulo di recovery non è partita. {note}</translation>
    </message>
    <message>
      <source>The events that a seat had seen are accounted for</source>
      <translation>Gli eventi visti da una postazione sono stati recuperati</translation>
    </message>
    <message>
      <source>The journal as it was before is in {path}.</source>
      <translation>Il giornale precedente si trova in {path}.</translation>
    </message>
    <message>
      <source>The journal cannot be read, so what this restore undoes is not known.</source>
      <translation>Il giornale non è leggibile, quindi non si sa che cosa il ripristino annulli.</translation>
    </message>
    <message>
      <source>The journal holds all that this seat has seen. A repair only takes in again any message of the Bank's that it lacks.</source>
      <translation>Il giornale contiene tutto ciò che questa postazione ha visto. La riparazione acquisisce di nuovo solo gli eventuali messaggi della Banca che vi mancano.</translation>
    </message>
    <message>
      <source>The journal is in use again.</source>
      <translation>Il giornale è di nuovo in uso.</translation>
    </message>
    <message>
      <source>The journal's messages are not for ABI code {abi}. Another dealer needs a journal of its own.</source>
      <translation>I messaggi del giornale non sono per il codice ABI {abi}. Un altro operatore deve avere un proprio giornale.</translation>
    </message>
    <message>
      <source>The mail password has not been entered.</source>
      <translation>La password della posta non è stata inserita.</translation>
    </message>
    <message>
      <source>The name or the passphrase is wrong.</source>
      <translation>Nome o password errati.</translation>
    </message>
    <message>
      <source>The outcome is unknown in: {names}.</source>
      <translation>L'esito è ignoto in: {names}.</translation>
    </message>
    <message>
      <source>The passphrase of the administrator {name} was reset by {first} and {second}</source>
      <translation>La password dell'amministratore {name} è stata reimpostata da {first} e {second}</translation>
    </message>
    <message>
      <source>The passphrase of {name} goes back to the backup's.</source>
      <translation>La password di {name} torna a quella del backup.</translation>
    </message>
    <message>
      <source>The passphrase of {name} was altered or removed.</source>
      <translation>La password di {name} è stata alterata o rimossa.</translation>
    </message>
    <message>
      <source>The plan for packing the orders was changed</source>
      <translation>Il piano di accorpamento degli ordini è stato modificato</translation>
    </message>
    <message>
      <source>The support bundle's name must end in .zip.</source>
      <translation>Il nome del pacchetto di assistenza deve terminare in .zip.</translation>
    </message>
    <message>
      <source>The two parts need two different custodians.</source>
      <translation>Le due parti richiedono due responsabili diversi.</translation>
    </message>
    <message>
      <source>The whole desk's settings cannot be changed while the journal is unavailable.</source>
      <translation>Le impostazioni comuni a tutto il desk non si possono modificare finché il giornale non è disponibile.</translation>
    </message>
    <message>
      <source>There is no journal at this seat to move.</source>
      <translation>In questa postazione non c'è un giornale da trasferire.</translation>
    </message>
    <message>
      <source>There is only one administrator. Name a second.</source>
      <translation>C'è un solo amministratore. Nominarne un secondo.</translation>
    </message>
    <message>
      <source>These users come with their roles and passphrases: {names}.</source>
      <translation>Questi utenti sono trasferiti con ruoli e password: {names}.</translation>
    </message>
    <message>
      <source>This PC has no keyring, so the keys must be entered each time Asta Desk starts.</source>
      <translation>Questo PC non ha un portachiavi: le chiavi vanno inserite a ogni avvio di Asta Desk.</translation>
    </message>
    <message>
      <source>This backup fails the audit, and cannot be restored. Keep the earlier ones.</source>
      <translation>Questo backup non supera la verifica e non può essere ripristinato. Conservare i precedenti.</translation>
    </message>
    <message>
      <source>This backup is of a journal that has lost events. Keep the earlier ones.</source>
      <translation>Questo backup è di un giornale che ha perso eventi. Conservare i precedenti.</translation>
    </message>
    <message>
      <source>This backup is of another dealer or environment.</source>
      <translation>Questo backup è di un altro operatore o ambiente.</translation>
    </message>
    <message>
      <source>This passphrase was altered outside Asta Desk. Have it set again.</source>
      <translation>Questa password è stata alterata fuori da Asta Desk. Farla reimpostare.</translation>
    </message>
    <message>
      <source>This seat had seen more events, but its own copy of the journal has lost them too.</source>
      <translation>Questa postazione aveva visto altri eventi, ma li ha persi anche la sua copia del giornale.</translation>
    </message>
    <message>
      <source>This seat has no copy to repair from. Use another, or restore a backup.</source>
      <translation>Questa postazione non ha una copia con cui riparare. Usarne un'altra, o ripristinare un backup.</translation>
    </message>
    <message>
      <source>This seat has not seen the desk's users. Do this at {seats}.</source>
      <translation>Questa postazione non ha mai visto gli utenti del desk. Procedere da {seats}.</translation>
    </message>
    <message>
      <source>This seat's own settings file tightens the desk's limits: {limits}.</source>
      <translation>Il file di impostazioni di questa postazione restringe i limiti del desk: {limits}.</translation>
    </message>
    <message>
      <source>Too many wrong passphrases. Try again in {seconds} s.</source>
      <translation>Troppe password errate. Riprovare fra {seconds} s.</translation>
    </message>
    <message>
      <source>Try the keyring again</source>
      <translation>Riprova il portachiavi</translation>
    </message>
    <message>
      <source>User {name} saved, with the roles: {roles}</source>
      <translation>Utente {name} salvato, con i ruoli: {roles}</translation>
    </message>
    <message>
      <source>Users or limits were changed that only {seats} saw. If you can, repair there.</source>
      <translation>Solo {seats} ha visto alcune modifiche a utenti o limiti. Se possibile, riparare da quella postazione.</translation>
    </message>
    <message>
      <source>Verify the chain</source>
      <translation>Verifica la catena</translation>
    </message>
    <message>
      <source>Warning accepted: {text}</source>
      <translation>Avviso accettato: {text}</translation>
    </message>
    <message>
      <source>What</source>
      <translation>Evento</translation>
    </message>
    <message>
      <source>When</source>
      <translation>Quando</translation>
    </message>
    <message>
      <source>Where both environments set a limit, the tighter one holds.</source>
      <translation>Se entrambi gli ambienti fissano un limite, vale il più restrittivo.</translation>
    </message>
    <message>
      <source>Who</source>
      <translation>Chi</translation>
    </message>
    <message>
      <source>Will be brought in: {change}</source>
      <translation>Sarà introdotto: {change}</translation>
    </message>
    <message>
      <source>Will be undone: {change}</source>
      <translation>Sarà annullato: {change}</translation>
    </message>
    <message>
      <source>With no users, nobody signs in. The first user must be an administrator.</source>
      <translation>Senza utenti non occorre accedere. Il primo utente deve essere un amministratore.</translation>
    </message>
    <message>
      <source>With so few users, a forgotten passphrase could not be reset.</source>
      <translation>Con così pochi utenti, una password dimenticata non potrebbe essere reimpostata.</translation>
    </message>
    <message>
      <source>Your bank's network adapter encrypts and authenticates: no key is kept here.</source>
      <translation>Crittografia e autenticazione sono a cura dell'adattatore di rete: qui non si conservano chiavi.</translation>
    </message>
    <message>
      <source>administrator</source>
      <translation>amministratore</translation>
    </message>
    <message>
      <source>approver</source>
      <translation>approvatore</translation>
    </message>
    <message>
      <source>back office</source>
      <translation>back office</translation>
    </message>
    <message>
      <source>never</source>
      <translation>mai</translation>
    </message>
    <message>
      <source>sales</source>
      <translation>sales</translation>
    </message>
    <message>
      <source>trader</source>
      <translation>trader</translation>
    </message>
    <message>
      <source>{file} marked as sent: {how}</source>
      <translation>{file} segnato come inviato: {how}</translation>
    </message>
    <message>
      <source>{file} was set aside. {reason}</source>
      <translation>{file} è stato scartato. {reason}</translation>
    </message>
    <message>
      <source>{here} has no users, so anyone at a seat can bid. {there} has some.</source>
      <translation>{here} non ha utenti, quindi chiunque usi una postazione può presentare offerte. {there} ne ha.</translation>
    </message>
    <message>
      <source>{here} lacks these limits of {there}: {keys}.</source>
      <translation>In {here} mancano questi limiti di {there}: {keys}.</translation>
    </message>
    <message>
      <source>{key}, part {number} of 2</source>
      <translation>{key}, parte {number} di 2</translation>
    </message>
    <message>
      <source>{name} gave the right passphrase</source>
      <translation>{name} ha inserito la password corretta</translation>
    </message>
    <message>
      <source>{name}: the Bank turned us away on {day}, and has accepted no message since.</source>
      <translation>{name}: il {day} la Banca non ci ha ammessi, e da allora non ha accettato alcun messaggio.</translation>
    </message>
    <message>
      <source>{name}: the key test of {day} failed, and the Bank has accepted no message since.</source>
      <translation>{name}: il test delle chiavi del {day} è fallito, e da allora la Banca non ha accettato alcun messaggio.</translation>
    </message>
    <message>
      <source>{official} at the Bank consented to a form, to {destination}</source>
      <translation>{official}, per la Banca, ha dato l'assenso al modulo, da inviare a {destination}</translation>
    </message>
    <message>
      <source>{official} at the Bank said that it holds: {shown}</source>
      <translation>{official} della Banca ha detto che alla Banca risulta: {shown}</translation>
    </message>
    <message>
      <source>{path} already exists.</source>
      <translation>{path} esiste già.</translation>
    </message>
    <message>
      <source>{path} is not a backup of a journal.</source>
      <translation>{path} non è il backup di un giornale.</translation>
    </message>
    <message>
      <source>{subject} was hidden from the board and the limits.</source>
      <translation>{subject}: voce nascosta all'elenco delle aste ed esclusa dai limiti.</translation>
    </message>
    <message>
      <source>{type} {name} did not leave. {reason}</source>
      <translation>{type} {name} non è partito. {reason}</translation>
    </message>
    <message>
      <source>{type} {name} returned with {codes}</source>
      <translation>{type} {name} respinto con {codes}</translation>
    </message>
  </context>
  <context>
    <name>adopting</name>
    <message>
      <source>Acceptance of the appointment</source>
      <translation>Accettazione dell'incarico</translation>
    </message>
    <message>
      <source>Accepting the signers' acts</source>
      <translation>Accettazione dell'operato dei firmatari</translation>
    </message>
    <message>
      <source>Authority to sign</source>
      <translation>Autorizzazione alla firma</translation>
    </message>
    <message>
      <source>Between the two choices</source>
      <translation>Fra le due scelte</translation>
    </message>
    <message>
      <source>Changing the custodians</source>
      <translation>Variazione dei responsabili</translation>
    </message>
    <message>
      <source>Choice of channel</source>
      <translation>Scelta del canale</translation>
    </message>
    <message>
      <source>Closing greeting</source>
      <translation>Saluti</translation>
    </message>
    <message>
      <source>Confirming the custodians</source>
      <translation>Conferma dei responsabili</translation>
    </message>
    <message>
      <source>Declaration of withdrawal</source>
      <translation>Dichiarazione di recesso</translation>
    </message>
    <message>
      <source>Giving up the appointment</source>
      <translation>Rinuncia all'incarico</translation>
    </message>
    <message>
      <source>How long the authority lasts</source>
      <translation>Validità dell'autorizzazione</translation>
    </message>
    <message>
      <source>How to fill it in</source>
      <translation>Compilazione</translation>
    </message>
    <message>
      <source>Keys, and the waiver of liability</source>
      <translation>Chiavi ed esonero da responsabilità</translation>
    </message>
    <message>
      <source>Naming the agent</source>
      <translation>Designazione del regolante</translation>
    </message>
    <message>
      <source>Naming the custodians</source>
      <translation>Indicazione dei responsabili</translation>
    </message>
    <message>
      <source>No corrections</source>
      <translation>Divieto di correzioni</translation>
    </message>
    <message>
      <source>Note on price or yield</source>
      <translation>Nota su prezzo o rendimento</translation>
    </message>
    <message>
      <source>Note on price or yield, in English</source>
      <translation>Nota su prezzo o rendimento, in inglese</translation>
    </message>
    <message>
      <source>Note on the signer</source>
      <translation>Nota sul firmatario</translation>
    </message>
    <message>
      <source>Note on the signer, in English</source>
      <translation>Nota sul firmatario, in inglese</translation>
    </message>
    <message>
      <source>Opening of the declarations</source>
      <translation>Premessa alle dichiarazioni</translation>
    </message>
    <message>
      <source>Opening words</source>
      <translation>Premessa</translation>
    </message>
    <message>
      <source>Revoking the commitment</source>
      <translation>Revoca dell'impegno</translation>
    </message>
    <message>
      <source>Settlement of the cash</source>
      <translation>Regolamento del contante</translation>
    </message>
    <message>
      <source>Settling any amount</source>
      <translation>Regolamento di qualsiasi importo</translation>
    </message>
    <message>
      <source>The agent's account</source>
      <translation>Conto del regolante</translation>
    </message>
    <message>
      <source>The dealer's liability</source>
      <translation>Responsabilità dell'operatore</translation>
    </message>
    <message>
      <source>The request</source>
      <translation>Richiesta</translation>
    </message>
    <message>
      <source>The tests carried out</source>
      <translation>Collaudi effettuati</translation>
    </message>
    <message>
      <source>Use of the form</source>
      <translation>Uso del modulo</translation>
    </message>
    <message>
      <source>When the appointment is complete</source>
      <translation>Perfezionamento dell'incarico</translation>
    </message>
    <message>
      <source>When the duty to settle begins and ends</source>
      <translation>Inizio e fine dell'obbligo di regolare</translation>
    </message>
    <message>
      <source>When the withdrawal takes effect</source>
      <translation>Decorrenza del recesso</translation>
    </message>
    <message>
      <source>Writing to the Bank by PEC</source>
      <translation>Comunicazioni alla Banca via PEC</translation>
    </message>
    <message>
      <source>Writing to the Bank by post</source>
      <translation>Comunicazioni alla Banca per posta</translation>
    </message>
  </context>
  <context>
    <name>arithmetic</name>
    <message>
      <source>A life of more than {years} years is not priced.</source>
      <translation>Non si calcolano durate oltre i {years} anni.</translation>
    </message>
    <message>
      <source>Announced accrued interest per 100</source>
      <translation>Dietimi annunciati per 100</translation>
    </message>
    <message>
      <source>Announced days of accrued interest</source>
      <translation>Giorni di dietimi annunciati</translation>
    </message>
    <message>
      <source>Day of the month of the first coupon</source>
      <translation>Giorno del mese della prima cedola</translation>
    </message>
    <message>
      <source>Our figure follows Annex 3. Ask the Bank which it will apply.</source>
      <translation>Il nostro calcolo segue l'Allegato 3. Chiedere alla Banca quale applicherà.</translation>
    </message>
    <message>
      <source>The coupon must be from 0 to 100 percent, and paid at least yearly.</source>
      <translation>La cedola deve essere fra 0 e 100 per cento, e almeno annuale.</translation>
    </message>
    <message>
      <source>The first coupon does not fall on one of the bond's coupon dates.</source>
      <translation>La prima cedola non cade in una delle date di stacco del titolo.</translation>
    </message>
    <message>
      <source>The issue cannot be after the settlement.</source>
      <translation>L'emissione non può essere successiva al regolamento.</translation>
    </message>
    <message>
      <source>The maturity must be after the settlement.</source>
      <translation>La scadenza deve essere successiva al regolamento.</translation>
    </message>
    <message>
      <source>The price would not be above 0 and below 1,000.</source>
      <translation>Il prezzo non sarebbe compreso fra 0 e 1.000.</translation>
    </message>
    <message>
      <source>The yield would not be above -100 and below 1,000 percent.</source>
      <translation>Il rendimento non sarebbe compreso fra -100 e 1.000 per cento.</translation>
    </message>
  </context>
  <context>
    <name>bidding</name>
    <message>
      <source>1/{factor} of</source>
      <translation>{factor} volte minore</translation>
    </message>
    <message>
      <source>A correction of the last one</source>
      <translation>Una correzione dell'ultima proroga</translation>
    </message>
    <message>
      <source>A further extension</source>
      <translation>Un'ulteriore proroga</translation>
    </message>
    <message>
      <source>A message needs the tranche, which only the announcement gives. Use recovery.</source>
      <translation>Un messaggio richiede la tranche, che solo l'annuncio riporta. Usare la recovery.</translation>
    </message>
    <message>
      <source>A price cannot be negative.</source>
      <translation>Un prezzo non può essere negativo.</translation>
    </message>
    <message>
      <source>A quote can have at most three digits before the decimal point.</source>
      <translation>Una quotazione può avere al massimo tre cifre intere.</translation>
    </message>
    <message>
      <source>A recovery form already sent still stands (OPTES art. 16.3).</source>
      <translation>Un modulo di recovery già inviato resta valido (OPTES, art. 16.3).</translation>
    </message>
    <message>
      <source>A recovery form has been sent.</source>
      <translation>È stato inviato un modulo di recovery.</translation>
    </message>
    <message>
      <source>A recovery form overrides any message. The orders and the day's totals may be incomplete.</source>
      <translation>Un modulo di recovery prevale su ogni messaggio. Gli ordini e i totali del giorno possono essere incompleti.</translation>
    </message>
    <message>
      <source>A recovery form sent before the extension becomes void (securities art. 15.8).</source>
      <translation>Un modulo di recovery inviato prima della proroga non è più valido (titoli, art. 15.8).</translation>
    </message>
    <message>
      <source>A recovery form was prepared at {time}, and is not recorded as sent: {bids}</source>
      <translation>Un modulo di recovery è stato preparato alle {time} e non risulta inviato: {bids}</translation>
    </message>
    <message>
      <source>A supplementary takes no quote, so zero is sent.</source>
      <translation>Nel collocamento supplementare non si indica la quotazione: si invia zero.</translation>
    </message>
    <message>
      <source>AS LAST KNOWN</source>
      <translation>ULTIMO STATO NOTO</translation>
    </message>
    <message>
      <source>Above the limit rate of {limit}.</source>
      <translation>Sopra il tasso limite di {limit}.</translation>
    </message>
    <message>
      <source>Above € {amount}, a second person must approve.</source>
      <translation>Oltre € {amount} deve approvare una seconda persona.</translation>
    </message>
    <message>
      <source>Accept</source>
      <translation>Accetto</translation>
    </message>
    <message>
      <source>Add to the board</source>
      <translation>Aggiungi all'elenco</translation>
    </message>
    <message>
      <source>Amount (€ mln)</source>
      <translation>Importo (mln €)</translation>
    </message>
    <message>
      <source>An earlier message is still unanswered. This one replaces it if it arrives.</source>
      <translation>Un messaggio precedente è ancora senza risposta. Questo lo sostituisce, se arriva.</translation>
    </message>
    <message>
      <source>An empty grid withdraws nothing. Ctrl+W withdraws, and Ctrl+B brings the bids back.</source>
      <translation>Una griglia vuota non revoca nulla. Ctrl+W revoca, Ctrl+B rimette le offerte.</translation>
    </message>
    <message>
      <source>Announced at</source>
      <translation>Annunciata alle</translation>
    </message>
    <message>
      <source>Announced cut-off: {time}.</source>
      <translation>Termine annunciato: {time}.</translation>
    </message>
    <message>
      <source>Approval</source>
      <translation>Approvazione</translation>
    </message>
    <message>
      <source>Approve</source>
      <translation>Approva</translation>
    </message>
    <message>
      <source>Approve at this seat…</source>
      <translation>Approva da questa postazione…</translation>
    </message>
    <message>
      <source>Approved by {name}.</source>
      <translation>Approvata da {name}.</translation>
    </message>
    <message>
      <source>Approver</source>
      <translation>Approvatore</translation>
    </message>
    <message>
      <source>Art. 8 lets us take part: we bid in the ordinary auction.</source>
      <translation>L'art. 8 ci ammette: abbiamo partecipato all'asta ordinaria.</translation>
    </message>
    <message>
      <source>Art. 8 not checked: our ordinary bids were never confirmed.</source>
      <translation>Art. 8 non verificato: le nostre offerte ordinarie non sono mai state confermate.</translation>
    </message>
    <message>
      <source>Art. 8 not checked: the ordinary auction is not in the journal.</source>
      <translation>Art. 8 non verificato: l'asta ordinaria non è nel giornale.</translation>
    </message>
    <message>
      <source>Art. 8 shuts us out: none of our bids beat the exclusion level.</source>
      <translation>L'art. 8 ci esclude: nessuna nostra offerta era migliore della soglia di esclusione.</translation>
    </message>
    <message>
      <source>Art. 8 shuts us out: we have no bid in the ordinary auction.</source>
      <translation>L'art. 8 ci esclude: non abbiamo offerte nell'asta ordinaria.</translation>
    </message>
    <message>
      <source>As a recovery form: {details}</source>
      <translation>Come modulo di recovery: {details}</translation>
    </message>
    <message>
      <source>As written</source>
      <translation>Come scritto</translation>
    </message>
    <message>
      <source>Ask another seat</source>
      <translation>Chiedi a un'altra postazione</translation>
    </message>
    <message>
      <source>Asked by {name} at {time}.</source>
      <translation>Richiesta da {name}, {time}.</translation>
    </message>
    <message>
      <source>At the ordinary auction's average yield: {level}.</source>
      <translation>Al rendimento medio ponderato dell'asta ordinaria: {level}.</translation>
    </message>
    <message>
      <source>At the ordinary auction's price, which is not in the journal.</source>
      <translation>Al prezzo di aggiudicazione dell'asta ordinaria, che non è nel giornale.</translation>
    </message>
    <message>
      <source>At the ordinary auction's price: {level}.</source>
      <translation>Al prezzo di aggiudicazione dell'asta ordinaria: {level}.</translation>
    </message>
    <message>
      <source>Auction</source>
      <translation>Asta</translation>
    </message>
    <message>
      <source>Auction day</source>
      <translation>Giorno d'asta</translation>
    </message>
    <message>
      <source>Auctions</source>
      <translation>Aste</translation>
    </message>
    <message>
      <source>Below the limit rate of {limit}.</source>
      <translation>Sotto il tasso limite di {limit}.</translation>
    </message>
    <message>
      <source>Below the minimum of {minimum}.</source>
      <translation>Sotto il lotto minimo di {minimum}.</translation>
    </message>
    <message>
      <source>Bids give a</source>
      <translation>Offerte in termini di</translation>
    </message>
    <message>
      <source>Bids were read out by telephone at {time}, and have no form yet: {bids}</source>
      <translation>Offerte dettate per telefono alle {time}, ancora senza modulo: {bids}</translation>
    </message>
    <message>
      <source>Bids were read out by telephone, and the Bank may hold them.</source>
      <translation>Sono state dettate offerte per telefono, e la Banca potrebbe averle acquisite.</translation>
    </message>
    <message>
      <source>By telephone at {time}, {official} said that the Bank holds: {bids}</source>
      <translation>Al telefono alle {time}, {official} ha detto che alla Banca risulta: {bids}</translation>
    </message>
    <message>
      <source>By this PC's clock it is {today}, and the tender is on {day}.</source>
      <translation>Per l'orologio di questo PC è il {today}, e l'asta è del {day}.</translation>
    </message>
    <message>
      <source>By this PC's clock the cut-off ({cutoff}) has passed. The Bank's clock decides, and it rejects whatever arrives late.</source>
      <translation>Per l'orologio di questo PC il termine ({cutoff}) è scaduto. Fa fede quello della Banca, che respinge ciò che arriva tardi.</translation>
    </message>
    <message>
      <source>CLOSED</source>
      <translation>CHIUSE</translation>
    </message>
    <message>
      <source>COMING</source>
      <translation>PROSSIME</translation>
    </message>
    <message>
      <source>Choose what the Bank said.</source>
      <translation>Scegliere ciò che ha detto la Banca.</translation>
    </message>
    <message>
      <source>Copy from an earlier auction</source>
      <translation>Copia da un'asta precedente</translation>
    </message>
    <message>
      <source>Copy the terms from the news feed. A figure left empty follows Annex 3, and is shown in grey. If the announcement comes, its terms replace these.</source>
      <translation>Copiare le condizioni dai circuiti informativi. Un valore lasciato vuoto segue l'allegato 3 ed è mostrato in grigio. Se arriva l'annuncio, prevale l'annuncio.</translation>
    </message>
    <message>
      <source>Credit limit: {limit}  ·  Outstanding in other investments: {outstanding}</source>
      <translation>Limite di credito: {limit}  ·  In essere in altri impieghi: {outstanding}</translation>
    </message>
    <message>
      <source>Ctrl+D takes their draft.</source>
      <translation>Ctrl+D prende la bozza del collega.</translation>
    </message>
    <message>
      <source>Date</source>
      <translation>Data</translation>
    </message>
    <message>
      <source>Decline</source>
      <translation>Rifiuta</translation>
    </message>
    <message>
      <source>Description</source>
      <translation>Descrizione</translation>
    </message>
    <message>
      <source>EARLIER</source>
      <translation>PRECEDENTI</translation>
    </message>
    <message>
      <source>Each of these applications explains the result. Ask the Bank which stood.</source>
      <translation>Ciascuna di queste domande spiega il risultato. Chiedere alla Banca quale fosse valida.</translation>
    </message>
    <message>
      <source>Enter an auction by hand</source>
      <translation>Inserisci un'asta a mano</translation>
    </message>
    <message>
      <source>Enter the day and time of the new cut-off.</source>
      <translation>Inserire giorno e ora del nuovo termine.</translation>
    </message>
    <message>
      <source>Enter who at the Bank said so.</source>
      <translation>Indicare chi lo ha detto, in Banca.</translation>
    </message>
    <message>
      <source>Every bid has moved far: from {was} as last sent, to {now}.</source>
      <translation>Tutte le offerte si sono spostate di molto: da {was} dell'ultimo invio a {now}.</translation>
    </message>
    <message>
      <source>Every bid is far from the reference of {level}.</source>
      <translation>Tutte le offerte sono lontane dal riferimento di {level}.</translation>
    </message>
    <message>
      <source>Every bid on our recovery form was excluded. Nothing stands.</source>
      <translation>Tutte le offerte del nostro modulo di recovery sono state escluse. Non abbiamo offerte valide.</translation>
    </message>
    <message>
      <source>Extended cut-off</source>
      <translation>Proroga del termine</translation>
    </message>
    <message>
      <source>Filled in full at their own quotes, these bids cost us € {cost} beyond the clients' limits.</source>
      <translation>Se assegnate per intero alle rispettive quotazioni, queste offerte ci costano € {cost} oltre i limiti dei clienti.</translation>
    </message>
    <message>
      <source>First record what became of the recovery form.</source>
      <translation>Registrare prima l'esito del modulo di recovery.</translation>
    </message>
    <message>
      <source>Fitted yield</source>
      <translation>Rend. stimato</translation>
    </message>
    <message>
      <source>From ref.</source>
      <translation>Dal rif.</translation>
    </message>
    <message>
      <source>Has the big figure slipped? {meant} would be near {level}.</source>
      <translation>La figura è sbagliata? {meant} sarebbe vicino a {level}.</translation>
    </message>
    <message>
      <source>How it was read</source>
      <translation>Come è stato letto</translation>
    </message>
    <message>
      <source>ISIN to deliver</source>
      <translation>ISIN da versare</translation>
    </message>
    <message>
      <source>If the Bank reads out other bids, type them in the grid and come back here.</source>
      <translation>Se la Banca detta altre offerte, scriverle nella griglia e tornare qui.</translation>
    </message>
    <message>
      <source>In words</source>
      <translation>In lettere</translation>
    </message>
    <message>
      <source>It cannot be sent.</source>
      <translation>Impossibile inviare.</translation>
    </message>
    <message>
      <source>Last acknowledged, at {time}: {bids}</source>
      <translation>Ultima conferma, alle {time}: {bids}</translation>
    </message>
    <message>
      <source>Limit or fixed rate</source>
      <translation>Tasso limite o fisso</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Metodo</translation>
    </message>
    <message>
      <source>More than the {cap} on offer.</source>
      <translation>Supera l'importo in asta di {cap}.</translation>
    </message>
    <message>
      <source>NOT SENT · awaits approval</source>
      <translation>NON INVIATA · da approvare</translation>
    </message>
    <message>
      <source>NOT SENT · changed</source>
      <translation>NON INVIATA · modificata</translation>
    </message>
    <message>
      <source>NOT SENT · form made</source>
      <translation>NON INVIATA · modulo pronto</translation>
    </message>
    <message>
      <source>NOT SENT · superseded</source>
      <translation>NON INVIATA · superata</translation>
    </message>
    <message>
      <source>NOT WITHDRAWN</source>
      <translation>NON REVOCATA</translation>
    </message>
    <message>
      <source>Network sending is locked: a recovery form is final, and only another form can replace it.</source>
      <translation>L'invio in rete è bloccato: il modulo di recovery è definitivo e solo un altro modulo può sostituirlo.</translation>
    </message>
    <message>
      <source>New cut-off</source>
      <translation>Nuovo termine</translation>
    </message>
    <message>
      <source>Newer bids have been sent, so these stay out of the round. Ctrl+B brings back those that stand, and Ctrl+Shift+Enter sends these.</source>
      <translation>Sono state inviate offerte più recenti: queste restano fuori dalla tornata. Ctrl+B rimette quelle valide, Ctrl+Maiusc+Invio invia queste.</translation>
    </message>
    <message>
      <source>No auction of this kind on the board has bids of ours. Try Show earlier.</source>
      <translation>Nessuna asta di questo tipo in elenco ha nostre offerte. Provare Mostra precedenti.</translation>
    </message>
    <message>
      <source>No bids of ours stand at the Bank, so there is nothing to withdraw.</source>
      <translation>Non abbiamo offerte valide presso la Banca: non c'è nulla da revocare.</translation>
    </message>
    <message>
      <source>No bids of ours stand at the Bank.</source>
      <translation>Non abbiamo offerte valide presso la Banca.</translation>
    </message>
    <message>
      <source>No bids of ours stand.</source>
      <translation>Non abbiamo offerte valide.</translation>
    </message>
    <message>
      <source>No extension of this cut-off has been entered.</source>
      <translation>Non è stata inserita alcuna proroga di questo termine.</translation>
    </message>
    <message>
      <source>Nobody approves their own bids.</source>
      <translation>Nessuno approva le proprie offerte.</translation>
    </message>
    <message>
      <source>Nobody reviews their own override.</source>
      <translation>Nessuno riesamina la propria deroga.</translation>
    </message>
    <message>
      <source>None, so the bids are compared with each other.</source>
      <translation>Assente: le offerte sono confrontate fra loro.</translation>
    </message>
    <message>
      <source>Not approved.</source>
      <translation>Non approvato.</translation>
    </message>
    <message>
      <source>Not approved: accept each warning first, with Space.</source>
      <translation>Non approvato: accettare prima ogni avviso, con Spazio.</translation>
    </message>
    <message>
      <source>Not in steps of {step}.</source>
      <translation>Non rispetta il lotto incrementale di {step}.</translation>
    </message>
    <message>
      <source>Not ours: as settlement agent of {abi} we have its result, {amount} for {cash} in cash.</source>
      <translation>Non nostro: come regolante di {abi} ne abbiamo il risultato, {amount} per un controvalore di {cash}.</translation>
    </message>
    <message>
      <source>Notes on the sheet</source>
      <translation>Note sul foglio</translation>
    </message>
    <message>
      <source>Notes: {count} (F4)</source>
      <translation>Note: {count} (F4)</translation>
    </message>
    <message>
      <source>Nothing has been acknowledged.</source>
      <translation>Nulla è stato confermato.</translation>
    </message>
    <message>
      <source>Nothing was sent.</source>
      <translation>Nulla è stato inviato.</translation>
    </message>
    <message>
      <source>Nothing was sent: the auction has changed since you looked. Review it again.</source>
      <translation>Nulla è stato inviato: l'asta è cambiata nel frattempo. Rivedere la domanda.</translation>
    </message>
    <message>
      <source>OPTES Annex 2</source>
      <translation>OPTES, allegato 2</translation>
    </message>
    <message>
      <source>OPTES art. {article}</source>
      <translation>OPTES, art. {article}</translation>
    </message>
    <message>
      <source>OPTES debits on {day} would come to {debit}: over the direct-debit cap of {cap}.</source>
      <translation>Gli addebiti OPTES del {day} arriverebbero a {debit}: oltre il limite di addebito diretto di {cap}.</translation>
    </message>
    <message>
      <source>OPTES investments and bids come to {total} on {day}: over the credit limit of {limit} (OPTES art. 6.1).</source>
      <translation>Impieghi e offerte OPTES ammontano a {total} il {day}: oltre il limite di credito di {limit} (OPTES art. 6.1).</translation>
    </message>
    <message>
      <source>OPTES needs a contact name in plain letters: set dealer.contact.</source>
      <translation>OPTES richiede un nominativo in caratteri semplici: impostare dealer.contact.</translation>
    </message>
    <message>
      <source>Off the tick of {tick}.</source>
      <translation>Non è multiplo del tick di {tick}.</translation>
    </message>
    <message>
      <source>On hold</source>
      <translation>In sospeso</translation>
    </message>
    <message>
      <source>One decision covers these {count} lines: € {total} in all.</source>
      <translation>Una sola decisione vale per questi {count} titoli: € {total} in tutto.</translation>
    </message>
    <message>
      <source>Only an exchange takes a security in payment.</source>
      <translation>Solo un concambio ammette titoli di scambio.</translation>
    </message>
    <message>
      <source>Only the Bank's own message (6G6) cancels a tender.</source>
      <translation>Solo il messaggio della Banca (6G6) annulla un'asta OPTES.</translation>
    </message>
    <message>
      <source>Orders have changed since the bids were sent, which leaves us {moves}: {orders}.</source>
      <translation>Gli ordini sono cambiati dopo l'invio delle offerte, e restiamo {moves}: {orders}.</translation>
    </message>
    <message>
      <source>Other bids have been sent since the line was last edited.</source>
      <translation>Dopo l'ultima modifica sono state inviate altre offerte.</translation>
    </message>
    <message>
      <source>Our earlier network bids are void (OPTES art. 15.1).</source>
      <translation>Le nostre precedenti offerte in rete non sono valide (OPTES, art. 15.1).</translation>
    </message>
    <message>
      <source>Outcome unknown. No answer to what was sent at {time}: {bids}</source>
      <translation>Esito ignoto. Nessuna risposta a quanto inviato alle {time}: {bids}</translation>
    </message>
    <message>
      <source>Outcome unknown. {reason} Ask the Bank.</source>
      <translation>Esito ignoto. {reason} Chiedere alla Banca.</translation>
    </message>
    <message>
      <source>Put in the grid</source>
      <translation>Metti nella griglia</translation>
    </message>
    <message>
      <source>Record</source>
      <translation>Registra</translation>
    </message>
    <message>
      <source>Recovery (Ctrl+R)</source>
      <translation>Recovery (Ctrl+R)</translation>
    </message>
    <message>
      <source>Recovery form sent at {time}, not yet confirmed by the Bank: {bids}</source>
      <translation>Modulo di recovery inviato alle {time}, non ancora confermato dalla Banca: {bids}</translation>
    </message>
    <message>
      <source>Reference</source>
      <translation>Riferimento</translation>
    </message>
    <message>
      <source>Row</source>
      <translation>Riga</translation>
    </message>
    <message>
      <source>Rows left out: {rows} · other notes: {count} (F4)</source>
      <translation>Righe escluse: {rows} · altre note: {count} (F4)</translation>
    </message>
    <message>
      <source>Second person: {name}, who gave their passphrase.</source>
      <translation>Seconda persona: {name}, che ha inserito la propria password.</translation>
    </message>
    <message>
      <source>Second person: {name}, who was only named.</source>
      <translation>Seconda persona: {name}, di cui è stato solo indicato il nome.</translation>
    </message>
    <message>
      <source>Sent at {time}, not yet answered: {bids}</source>
      <translation>Inviata alle {time}, ancora senza risposta: {bids}</translation>
    </message>
    <message>
      <source>Standing since {time}: {bids}</source>
      <translation>Valida dalle {time}: {bids}</translation>
    </message>
    <message>
      <source>TODAY</source>
      <translation>OGGI</translation>
    </message>
    <message>
      <source>Tender</source>
      <translation>Asta OPTES</translation>
    </message>
    <message>
      <source>Terms entered by hand</source>
      <translation>Condizioni inserite a mano</translation>
    </message>
    <message>
      <source>That needs named users: see Desk &gt; People.</source>
      <translation>Occorrono utenti nominativi: vedere Desk &gt; Utenti.</translation>
    </message>
    <message>
      <source>That time has not come yet.</source>
      <translation>Quell'orario è nel futuro.</translation>
    </message>
    <message>
      <source>The Bank applies the ordinary auction's level.</source>
      <translation>La Banca applica il livello dell'asta ordinaria.</translation>
    </message>
    <message>
      <source>The Bank does not correct this fault (art. 13.2), so the Bank may reject every bid.</source>
      <translation>L'art. 13.2 non sana questo errore: la Banca può respingere tutte le offerte.</translation>
    </message>
    <message>
      <source>The Bank has already allotted this auction.</source>
      <translation>La Banca ha già aggiudicato quest'asta.</translation>
    </message>
    <message>
      <source>The Bank has already announced this auction: {id}.</source>
      <translation>La Banca ha già annunciato quest'asta: {id}.</translation>
    </message>
    <message>
      <source>The Bank now holds: {bids}</source>
      <translation>Alla Banca ora risulta: {bids}</translation>
    </message>
    <message>
      <source>The Bank received the form sent at {time}: {bids}</source>
      <translation>La Banca ha ricevuto il modulo inviato alle {time}: {bids}</translation>
    </message>
    <message>
      <source>The Bank would cut the least competitive bids to fit.</source>
      <translation>La Banca ridurrebbe le offerte meno competitive.</translation>
    </message>
    <message>
      <source>The Bank would exclude this bid, or return them all with code {code}.</source>
      <translation>La Banca escluderebbe l'offerta, o le respingerebbe tutte con il codice {code}.</translation>
    </message>
    <message>
      <source>The Bank would exclude this bid.</source>
      <translation>La Banca escluderebbe l'offerta.</translation>
    </message>
    <message>
      <source>The Bank would read it as a withdrawal.</source>
      <translation>La Banca la leggerebbe come una revoca.</translation>
    </message>
    <message>
      <source>The Bank would read {value}.</source>
      <translation>La Banca leggerebbe {value}.</translation>
    </message>
    <message>
      <source>The Bank would return the whole message with code {code}.</source>
      <translation>La Banca respingerebbe l'intero messaggio con il codice {code}.</translation>
    </message>
    <message>
      <source>The Bank would take both.</source>
      <translation>La Banca le accetterebbe entrambe.</translation>
    </message>
    <message>
      <source>The Bank would take the bids, but cannot fill them all.</source>
      <translation>La Banca accetterebbe le offerte, ma non può accoglierle tutte.</translation>
    </message>
    <message>
      <source>The amount</source>
      <translation>L'importo</translation>
    </message>
    <message>
      <source>The amount has more digits than the message can hold.</source>
      <translation>L'importo ha più cifre di quante ne ammetta il messaggio.</translation>
    </message>
    <message>
      <source>The amount is missing.</source>
      <translation>Manca l'importo.</translation>
    </message>
    <message>
      <source>The amount is {times} the {usual} of another bid.</source>
      <translation>L'importo è {times} di quello di un'altra offerta ({usual}).</translation>
    </message>
    <message>
      <source>The amount is {times} the {was} that it replaces.</source>
      <translation>L'importo è {times} di quello che sostituisce ({was}).</translation>
    </message>
    <message>
      <source>The application has no bids.</source>
      <translation>La domanda non contiene offerte.</translation>
    </message>
    <message>
      <source>The auction has changed since you looked. Review it again.</source>
      <translation>L'asta è cambiata nel frattempo. Rivedere la domanda.</translation>
    </message>
    <message>
      <source>The auction has changed.</source>
      <translation>L'asta è cambiata.</translation>
    </message>
    <message>
      <source>The bids to send are now: {bids}</source>
      <translation>Le offerte da inviare sono ora: {bids}</translation>
    </message>
    <message>
      <source>The cut-off was extended, so our recovery form is VOID. Send a message or a new form (securities art. 15.8).</source>
      <translation>Il termine è stato prorogato: il nostro modulo di recovery NON È PIÙ VALIDO. Inviare un messaggio o un nuovo modulo (titoli, art. 15.8).</translation>
    </message>
    <message>
      <source>The day's total</source>
      <translation>Il totale del giorno</translation>
    </message>
    <message>
      <source>The desk's own deadline has passed, and the Bank's cut-off is moments away.</source>
      <translation>Il termine del desk è scaduto, e quello della Banca è imminente.</translation>
    </message>
    <message>
      <source>The desk's users and limits were unknown at that seat.</source>
      <translation>Quella postazione non conosceva utenti e limiti del desk.</translation>
    </message>
    <message>
      <source>The earlier bids still stand, since {time}: {bids}</source>
      <translation>Restano valide le offerte precedenti (dalle {time}): {bids}</translation>
    </message>
    <message>
      <source>The form sent at {time}: {fate}.</source>
      <translation>Il modulo inviato alle {time}: {fate}.</translation>
    </message>
    <message>
      <source>The journal is unavailable, and what stands at the Bank is not known.</source>
      <translation>Il giornale non è disponibile: non si sa quali offerte siano valide presso la Banca.</translation>
    </message>
    <message>
      <source>The journal is unavailable. This is as last known, at {time}: more may have been sent since.</source>
      <translation>Il giornale non è disponibile. Questo è l'ultimo stato noto ({time}): potrebbero esserci stati altri invii.</translation>
    </message>
    <message>
      <source>The journal is unavailable: name the second person, and give a reason.</source>
      <translation>Il giornale non è disponibile: indicare la seconda persona e un motivo.</translation>
    </message>
    <message>
      <source>The journal was restored or repaired. Later bids, or a recovery form, may stand at the Bank, and a form overrides any message. Ask your colleagues or the Bank.</source>
      <translation>Il giornale è stato ripristinato o riparato. Presso la Banca potrebbero valere offerte successive o un modulo di recovery, che prevale su ogni messaggio. Chiedere ai colleghi o alla Banca.</translation>
    </message>
    <message>
      <source>The last message was a withdrawal. These bids put us back in the auction.</source>
      <translation>L'ultimo messaggio era una revoca. Queste offerte ripresentano la domanda.</translation>
    </message>
    <message>
      <source>The line has been put on hold.</source>
      <translation>Il titolo è stato messo in sospeso.</translation>
    </message>
    <message>
      <source>The line has not been edited since it was withdrawn.</source>
      <translation>Il titolo non è stato modificato dopo la revoca.</translation>
    </message>
    <message>
      <source>The line is on hold, and this sends it all the same.</source>
      <translation>Il titolo è in sospeso, ma viene inviato ugualmente.</translation>
    </message>
    <message>
      <source>The line is on hold.</source>
      <translation>Il titolo è in sospeso.</translation>
    </message>
    <message>
      <source>The line stays out of the round until you edit it. Ctrl+Shift+Enter sends these bids again.</source>
      <translation>Il titolo resta fuori dalla tornata finché non è modificato. Ctrl+Maiusc+Invio invia di nuovo queste offerte.</translation>
    </message>
    <message>
      <source>The line stays out of the round. Ctrl+H releases it.</source>
      <translation>Il titolo resta fuori dalla tornata. Ctrl+H lo riattiva.</translation>
    </message>
    <message>
      <source>The lines of a round count together.</source>
      <translation>I titoli di una tornata si sommano.</translation>
    </message>
    <message>
      <source>The message cannot carry a negative rate.</source>
      <translation>Il messaggio non ammette un tasso negativo.</translation>
    </message>
    <message>
      <source>The message of {time} has NOT LEFT: the adapter has not collected it from the outbox.</source>
      <translation>Il messaggio delle {time} NON È PARTITO: l'adattatore non lo ha prelevato dalla cartella di uscita.</translation>
    </message>
    <message>
      <source>The message sent at {time} was returned. {faults}</source>
      <translation>Il messaggio inviato alle {time} è stato respinto. {faults}</translation>
    </message>
    <message>
      <source>The message will be stamped {stamp}, ahead of this PC's clock, so that it comes after the previous one.</source>
      <translation>Il messaggio porterà l'orario {stamp}, in anticipo sull'orologio di questo PC, per risultare successivo al precedente.</translation>
    </message>
    <message>
      <source>The message {cro} is still in the outbox, and may reach the Bank after this call. Have the adapter collect it, or take it out, and then ask the Bank again.</source>
      <translation>Il messaggio {cro} è ancora nella cartella di uscita e può arrivare alla Banca dopo questa telefonata. Farlo prelevare dall'adattatore, o toglierlo, e poi chiedere di nuovo alla Banca.</translation>
    </message>
    <message>
      <source>The new cut-off cannot be after the settlement on {day}.</source>
      <translation>Il nuovo termine non può essere successivo al regolamento del {day}.</translation>
    </message>
    <message>
      <source>The new cut-off must be later than {cutoff}.</source>
      <translation>Il nuovo termine deve essere successivo al {cutoff}.</translation>
    </message>
    <message>
      <source>The orders have changed. At worst we are now {now}, where we were {before}.</source>
      <translation>Gli ordini sono cambiati. Nel caso peggiore siamo ora {now}, mentre eravamo {before}.</translation>
    </message>
    <message>
      <source>The price is zero.</source>
      <translation>Il prezzo è zero.</translation>
    </message>
    <message>
      <source>The purchase leg of the exchange {id}.</source>
      <translation>La gamba di riacquisto del concambio {id}.</translation>
    </message>
    <message>
      <source>The quote and the amount are swapped.</source>
      <translation>Quotazione e importo sono invertiti.</translation>
    </message>
    <message>
      <source>The quote is missing.</source>
      <translation>Manca la quotazione.</translation>
    </message>
    <message>
      <source>The rate is zero.</source>
      <translation>Il tasso è zero.</translation>
    </message>
    <message>
      <source>The recovery form sent at {time} stands: {bids}</source>
      <translation>È valido il modulo di recovery inviato alle {time}: {bids}</translation>
    </message>
    <message>
      <source>The reference has jumped from {was} to {now}.</source>
      <translation>Il riferimento è saltato da {was} a {now}.</translation>
    </message>
    <message>
      <source>The reference must be of the same kind as the bids.</source>
      <translation>Il riferimento deve essere dello stesso tipo delle offerte.</translation>
    </message>
    <message>
      <source>The reference that you typed is not valid, and was not used.</source>
      <translation>Il riferimento digitato non è valido, e non è stato usato.</translation>
    </message>
    <message>
      <source>The request has changed, or has been withdrawn, since you looked.</source>
      <translation>Nel frattempo la richiesta è cambiata, o è stata ritirata.</translation>
    </message>
    <message>
      <source>The result shows what stood: {bids}</source>
      <translation>Stando al risultato, era valida questa domanda: {bids}</translation>
    </message>
    <message>
      <source>The round</source>
      <translation>La tornata</translation>
    </message>
    <message>
      <source>The round has grown since the approval, so it must be approved again.</source>
      <translation>La tornata è cresciuta dopo l'approvazione, quindi va approvata di nuovo.</translation>
    </message>
    <message>
      <source>The round has grown to € {total} since you looked.</source>
      <translation>Nel frattempo la tornata è salita a € {total}.</translation>
    </message>
    <message>
      <source>The same quote as row {row}.</source>
      <translation>Stessa quotazione della riga {row}.</translation>
    </message>
    <message>
      <source>The second person must be one of the desk's approvers.</source>
      <translation>La seconda persona deve essere uno degli approvatori del desk.</translation>
    </message>
    <message>
      <source>The security to deliver is missing.</source>
      <translation>Manca il titolo di scambio.</translation>
    </message>
    <message>
      <source>The total</source>
      <translation>Il totale</translation>
    </message>
    <message>
      <source>The total of {total} is over the cap of {cap}.</source>
      <translation>Il totale di {total} supera il massimo di {cap}.</translation>
    </message>
    <message>
      <source>The total of {total} is over the {most} allowed to each dealer.</source>
      <translation>Il totale di {total} supera l'importo massimo di partecipazione, {most}.</translation>
    </message>
    <message>
      <source>The withdrawal is not confirmed, so bids may stand. Ctrl+W sends it again. A recovery form cannot withdraw: telephone the Bank.</source>
      <translation>La revoca non è confermata: le offerte potrebbero essere ancora valide. Ctrl+W la invia di nuovo. Un modulo di recovery non revoca: telefonare alla Banca.</translation>
    </message>
    <message>
      <source>The withdrawal sent at {time} was returned. {faults}</source>
      <translation>La revoca inviata alle {time} è stata respinta. {faults}</translation>
    </message>
    <message>
      <source>The worst case has grown since the approval, so it must be approved again.</source>
      <translation>Il caso peggiore si è aggravato dopo l'approvazione: serve una nuova approvazione.</translation>
    </message>
    <message>
      <source>There are no bids in it.</source>
      <translation>Non contiene offerte.</translation>
    </message>
    <message>
      <source>There is no doubt about what the Bank holds in this auction.</source>
      <translation>Non ci sono dubbi su ciò che risulta alla Banca in quest'asta.</translation>
    </message>
    <message>
      <source>There is no reference level: a slip shared by every bid would not be caught.</source>
      <translation>Manca un livello di riferimento: un errore comune a tutte le offerte non verrebbe rilevato.</translation>
    </message>
    <message>
      <source>These are the bids that already stand.</source>
      <translation>Sono le stesse offerte già valide.</translation>
    </message>
    <message>
      <source>These bids DO NOT STAND</source>
      <translation>Offerte NON VALIDE</translation>
    </message>
    <message>
      <source>These bids do not raise the amount.</source>
      <translation>Queste offerte non aumentano l'importo.</translation>
    </message>
    <message>
      <source>These bids were read out by telephone. Retract them with the Bank, in Recovery.</source>
      <translation>Queste offerte sono state dettate per telefono. Ritirarle presso la Banca, da Recovery.</translation>
    </message>
    <message>
      <source>These bids were sent from elsewhere, and replace those that were here.</source>
      <translation>Queste offerte sono state inviate da altrove e sostituiscono quelle che erano qui.</translation>
    </message>
    <message>
      <source>These orders are left out, because the known level of {level} is beyond their limits: {orders}.</source>
      <translation>Questi ordini sono esclusi, perché il livello già noto di {level} è oltre il loro limite: {orders}.</translation>
    </message>
    <message>
      <source>This auction ({kind}) is for specialists only, and this desk is not one.</source>
      <translation>Quest'asta ({kind}) è riservata agli specialisti, e questo desk non ha tale qualifica.</translation>
    </message>
    <message>
      <source>This auction is not recorded as cancelled.</source>
      <translation>Quest'asta non è registrata come annullata.</translation>
    </message>
    <message>
      <source>This desk has named users: sign in first.</source>
      <translation>Questo desk ha utenti nominativi: occorre prima accedere.</translation>
    </message>
    <message>
      <source>This is</source>
      <translation>Si tratta di</translation>
    </message>
    <message>
      <source>This is {span} later.</source>
      <translation>La proroga è di {span}.</translation>
    </message>
    <message>
      <source>This leaves € {amount} of orders without a bid: {orders}.</source>
      <translation>Restano senza offerta ordini per € {amount}: {orders}.</translation>
    </message>
    <message>
      <source>This line is on hold. Sending it releases it.</source>
      <translation>Questo titolo è in sospeso. L'invio lo riattiva.</translation>
    </message>
    <message>
      <source>This line was withdrawn, and a sheet has filled it again.</source>
      <translation>Questo titolo era stato revocato, e un foglio lo ha compilato di nuovo.</translation>
    </message>
    <message>
      <source>This looks like a price, and the auction takes yields or rates.</source>
      <translation>Sembra un prezzo, ma l'asta è sul rendimento o sul tasso.</translation>
    </message>
    <message>
      <source>This looks like a yield, and the auction takes prices.</source>
      <translation>Sembra un rendimento, ma l'asta è sul prezzo.</translation>
    </message>
    <message>
      <source>This seat has no copy of the journal, so the desk's users and limits are unknown here. The form is flagged for review.</source>
      <translation>Questa postazione non ha una copia del giornale, quindi non conosce utenti e limiti del desk. Il modulo viene segnalato per il riesame.</translation>
    </message>
    <message>
      <source>This seat knows of no bids of ours.</source>
      <translation>A questa postazione non risultano nostre offerte.</translation>
    </message>
    <message>
      <source>This tender's rate is fixed at {rate}.</source>
      <translation>Il tasso di quest'asta è fissato al {rate}.</translation>
    </message>
    <message>
      <source>This wipes out what {name} sent: {bids}.</source>
      <translation>Questa domanda cancella quanto inviato da {name}: {bids}.</translation>
    </message>
    <message>
      <source>To bid by telephone and form, open Recovery with Ctrl+R.</source>
      <translation>Per partecipare con telefonata e modulo, aprire la recovery con Ctrl+R.</translation>
    </message>
    <message>
      <source>To review: {name} made a recovery form for {auction} during an outage, and {second} gave their passphrase.</source>
      <translation>Da riesaminare: {name} ha preparato un modulo di recovery per {auction} durante un guasto, e {second} ha inserito la propria password.</translation>
    </message>
    <message>
      <source>To review: {name} made a recovery form for {auction} without approval, naming {second}.</source>
      <translation>Da riesaminare: {name} ha preparato un modulo di recovery per {auction} senza approvazione, indicando {second}.</translation>
    </message>
    <message>
      <source>To review: {name} made a recovery form for {auction}, at a seat that knew no users or limits.</source>
      <translation>Da riesaminare: {name} ha preparato un modulo di recovery per {auction}, da una postazione che non conosceva utenti né limiti.</translation>
    </message>
    <message>
      <source>To review: {name} read out bids for {auction} during an outage, and {second} gave their passphrase.</source>
      <translation>Da riesaminare: {name} ha dettato offerte per {auction} durante un guasto, e {second} ha inserito la propria password.</translation>
    </message>
    <message>
      <source>To review: {name} read out bids for {auction} without approval, naming {second}.</source>
      <translation>Da riesaminare: {name} ha dettato offerte per {auction} senza approvazione, indicando {second}.</translation>
    </message>
    <message>
      <source>Too many bids: this auction takes {count}.</source>
      <translation>Troppe offerte: quest'asta ne ammette {count}.</translation>
    </message>
    <message>
      <source>Under the current terms: {text}</source>
      <translation>Alle condizioni attuali: {text}</translation>
    </message>
    <message>
      <source>Undo the last extension</source>
      <translation>Annulla l'ultima proroga</translation>
    </message>
    <message>
      <source>Waiting for an approver.</source>
      <translation>In attesa di un approvatore.</translation>
    </message>
    <message>
      <source>We last bid {was}.</source>
      <translation>La nostra ultima offerta era a {was}.</translation>
    </message>
    <message>
      <source>We last sent a withdrawal. This sends bids again: it is not a withdrawal.</source>
      <translation>L'ultimo invio è stato una revoca. Ora si inviano di nuovo offerte: non è una revoca.</translation>
    </message>
    <message>
      <source>What a fill would cost us beyond the clients' limits cannot be worked out.</source>
      <translation>Non è possibile calcolare quanto ci costerebbe un'assegnazione oltre i limiti dei clienti.</translation>
    </message>
    <message>
      <source>What the Bank holds is not known. This replaces whatever it is.</source>
      <translation>Non si sa che cosa risulti alla Banca. Questa domanda sostituisce comunque ogni precedente.</translation>
    </message>
    <message>
      <source>What the Bank says that it holds</source>
      <translation>Che cosa risulta alla Banca</translation>
    </message>
    <message>
      <source>Who at the Bank</source>
      <translation>Funzionario della Banca</translation>
    </message>
    <message>
      <source>With its other lines, the round comes to € {total}.</source>
      <translation>Con gli altri titoli, la tornata arriva a € {total}.</translation>
    </message>
    <message>
      <source>With {offered} on offer, our total of {total} is over {percent}% of it.</source>
      <translation>Su {offered} in asta, il nostro totale di {total} supera la quota del {percent}%.</translation>
    </message>
    <message>
      <source>With {outstanding} outstanding, these bids would bring us to {total}: over the credit limit of {limit}. The Bank may allot less.</source>
      <translation>Con {outstanding} in essere, queste offerte ci porterebbero a {total}: oltre il limite di credito di {limit}. La Banca potrebbe assegnare meno.</translation>
    </message>
    <message>
      <source>Withdrawn at {time}. No bids of ours stand.</source>
      <translation>Revocata alle {time}. Non abbiamo offerte valide.</translation>
    </message>
    <message>
      <source>Worst case: a full allotment leaves us {left}.</source>
      <translation>Caso peggiore: un'assegnazione piena ci lascia {left}.</translation>
    </message>
    <message>
      <source>Worst case: clearing at {level} leaves us {left}.</source>
      <translation>Caso peggiore: un'aggiudicazione a {level} ci lascia {left}.</translation>
    </message>
    <message>
      <source>Worst case: with the bids filled in full, no level leaves us long or short.</source>
      <translation>Caso peggiore: con le offerte accolte per intero, nessun livello ci lascia lunghi o corti.</translation>
    </message>
    <message>
      <source>a withdrawal</source>
      <translation>una revoca</translation>
    </message>
    <message>
      <source>allotted {amount}</source>
      <translation>assegnati {amount}</translation>
    </message>
    <message>
      <source>amendment returned</source>
      <translation>modifica respinta</translation>
    </message>
    <message>
      <source>as last known</source>
      <translation>ultimo dato noto</translation>
    </message>
    <message>
      <source>bids read out</source>
      <translation>offerte dettate</translation>
    </message>
    <message>
      <source>change NOT SENT</source>
      <translation>modifica NON INVIATA</translation>
    </message>
    <message>
      <source>cut-off {time}</source>
      <translation>termine {time}</translation>
    </message>
    <message>
      <source>desk deadline {time}</source>
      <translation>termine del desk {time}</translation>
    </message>
    <message>
      <source>earlier bids stand</source>
      <translation>vale la precedente</translation>
    </message>
    <message>
      <source>extended to {time}</source>
      <translation>prorogato alle {time}</translation>
    </message>
    <message>
      <source>form made</source>
      <translation>modulo pronto</translation>
    </message>
    <message>
      <source>long € {amount}</source>
      <translation>lunghi di € {amount}</translation>
    </message>
    <message>
      <source>neither long nor short</source>
      <translation>né lunghi né corti</translation>
    </message>
    <message>
      <source>no bid known</source>
      <translation>nessuna offerta nota</translation>
    </message>
    <message>
      <source>no bids stand</source>
      <translation>nessuna offerta valida</translation>
    </message>
    <message>
      <source>none</source>
      <translation>assente</translation>
    </message>
    <message>
      <source>not announced</source>
      <translation>non annunciata</translation>
    </message>
    <message>
      <source>not set</source>
      <translation>non impostato</translation>
    </message>
    <message>
      <source>not valid</source>
      <translation>non valido</translation>
    </message>
    <message>
      <source>now</source>
      <translation>adesso</translation>
    </message>
    <message>
      <source>offer {amount}</source>
      <translation>in asta {amount}</translation>
    </message>
    <message>
      <source>securities Annex 2</source>
      <translation>titoli, allegato 2</translation>
    </message>
    <message>
      <source>securities art. {article}</source>
      <translation>titoli, art. {article}</translation>
    </message>
    <message>
      <source>sent {amount}</source>
      <translation>inviati {amount}</translation>
    </message>
    <message>
      <source>sent, not confirmed</source>
      <translation>inviata, non confermata</translation>
    </message>
    <message>
      <source>short € {amount}</source>
      <translation>corti di € {amount}</translation>
    </message>
    <message>
      <source>specialists only</source>
      <translation>solo specialisti</translation>
    </message>
    <message>
      <source>stands</source>
      <translation>offerte valide</translation>
    </message>
    <message>
      <source>stands since {time}</source>
      <translation>offerte valide dalle {time}</translation>
    </message>
    <message>
      <source>the rehearsal's market</source>
      <translation>il mercato della prova</translation>
    </message>
    <message>
      <source>the result of {day}</source>
      <translation>il risultato del {day}</translation>
    </message>
    <message>
      <source>typed</source>
      <translation>inserito</translation>
    </message>
    <message>
      <source>up to € {amount} longer</source>
      <translation>più lunghi fino a € {amount}</translation>
    </message>
    <message>
      <source>up to € {amount} shorter</source>
      <translation>più corti fino a € {amount}</translation>
    </message>
    <message>
      <source>we bid {amount}</source>
      <translation>offriamo {amount}</translation>
    </message>
    <message>
      <source>withdrawal</source>
      <translation>revoca</translation>
    </message>
    <message>
      <source>withdrawal not yet answered</source>
      <translation>revoca in attesa di risposta</translation>
    </message>
    <message>
      <source>{count} NEVER SENT</source>
      <translation>MAI INVIATE: {count}</translation>
    </message>
    <message>
      <source>{count} NOT SENT</source>
      <translation>{count} DA INVIARE</translation>
    </message>
    <message>
      <source>{count} RETURNED</source>
      <translation>RESPINTE: {count}</translation>
    </message>
    <message>
      <source>{count} UNKNOWN</source>
      <translation>ESITO IGNOTO: {count}</translation>
    </message>
    <message>
      <source>{count} on hold</source>
      <translation>{count} in sospeso</translation>
    </message>
    <message>
      <source>{count} with a form to send</source>
      <translation>{count} con modulo da inviare</translation>
    </message>
    <message>
      <source>{factor} times</source>
      <translation>{factor} volte maggiore</translation>
    </message>
    <message>
      <source>{isin} is not accepted in this exchange.</source>
      <translation>{isin} non è ammesso in questo concambio.</translation>
    </message>
    <message>
      <source>{name} has made a recovery form for € {total} in this line, which is not recorded as sent. If it is sent, it may override what you send. Speak to them first.</source>
      <translation>{name} ha preparato per questo titolo un modulo di recovery da € {total}, che non risulta inviato. Se parte, può prevalere su questo invio. Parlarne prima con chi lo ha preparato.</translation>
    </message>
    <message>
      <source>{name} has read out bids for € {total} in this line by telephone, and they have no form yet. The call is the bid (OPTES art. 14.1), and its form may override what you send.</source>
      <translation>{name} ha dettato per telefono offerte per € {total} in quest'asta, ancora senza modulo. La telefonata vale come domanda (OPTES art. 14.1), e il suo modulo può prevalere su questo invio.</translation>
    </message>
    <message>
      <source>{orders} and {count} more</source>
      <translation>{orders} e altri {count}</translation>
    </message>
    <message>
      <source>{points} from {level}.</source>
      <translation>{points} da {level}.</translation>
    </message>
    <message>
      <source>{state}, as last known</source>
      <translation>{state}, ultimo stato noto</translation>
    </message>
    <message>
      <source>{state}, not yet answered</source>
      <translation>{state}, in attesa di risposta</translation>
    </message>
    <message>
      <source>{text} could be a level, or a distance from the reference. For a distance, type r{text}.</source>
      <translation>{text} può essere un livello o una distanza dal riferimento. Una distanza si scrive r{text}.</translation>
    </message>
    <message>
      <source>{total} in all</source>
      <translation>{total} in tutto</translation>
    </message>
    <message>
      <source>{total} in all: {bids}</source>
      <translation>{total} in tutto: {bids}</translation>
    </message>
    <message>
      <source>{user} has saved another draft of this line.</source>
      <translation>{user} ha salvato un'altra bozza di questo titolo.</translation>
    </message>
    <message>
      <source>{user} sent at {time}: {bids}</source>
      <translation>{user} ha inviato alle {time}: {bids}</translation>
    </message>
    <message>
      <source>{what}, {amount}, is over the desk's ceiling of {limit}.</source>
      <translation>{what}, {amount}, supera il massimale del desk di {limit}.</translation>
    </message>
    <message>
      <source>{what}, {amount}, is over the desk's warning level of {limit}.</source>
      <translation>{what}, {amount}, supera la soglia di avviso del desk di {limit}.</translation>
    </message>
  </context>
  <context>
    <name>book</name>
    <message>
      <source>A recovery form overlapped with another seat's form or extension. A new form would remove the doubt.</source>
      <translation>Un modulo di recovery si è sovrapposto a un modulo o a una proroga di un'altra postazione. Un nuovo modulo toglierebbe il dubbio.</translation>
    </message>
    <message>
      <source>A securities form today makes three consecutive operation days in recovery. The fourth brings suspension (securities art. 15.10).</source>
      <translation>Con un modulo per un'asta di titoli oggi, le giornate consecutive in recovery sono tre. La quarta comporta la sospensione (titoli, art. 15.10).</translation>
    </message>
    <message>
      <source>A securities form today makes {count} consecutive operation days in recovery, which brings suspension (securities art. 15.10).</source>
      <translation>Con un modulo per un'asta di titoli oggi, le giornate consecutive in recovery sono {count}, il che comporta la sospensione (titoli, art. 15.10).</translation>
    </message>
    <message>
      <source>Allotment at {rate}</source>
      <translation>Assegnato al {rate}</translation>
    </message>
    <message>
      <source>Allotted to us</source>
      <translation>Assegnato a noi</translation>
    </message>
    <message>
      <source>Amount (€)</source>
      <translation>Importo (€)</translation>
    </message>
    <message>
      <source>Application (CRO)</source>
      <translation>Domanda (CRO)</translation>
    </message>
    <message>
      <source>Average</source>
      <translation>Medio ponderato</translation>
    </message>
    <message>
      <source>Cash</source>
      <translation>Controvalore</translation>
    </message>
    <message>
      <source>Clearing level</source>
      <translation>Livello di aggiudicazione</translation>
    </message>
    <message>
      <source>Contract {number}</source>
      <translation>Contratto {number}</translation>
    </message>
    <message>
      <source>Cover ratio</source>
      <translation>Rapporto di copertura</translation>
    </message>
    <message>
      <source>Every bid on it was excluded</source>
      <translation>Tutte le sue offerte sono state escluse</translation>
    </message>
    <message>
      <source>Exclusion level</source>
      <translation>Soglia di esclusione</translation>
    </message>
    <message>
      <source>Forward value</source>
      <translation>Controvalore a termine</translation>
    </message>
    <message>
      <source>From</source>
      <translation>Origine</translation>
    </message>
    <message>
      <source>Gross yield</source>
      <translation>Rendimento lordo</translation>
    </message>
    <message>
      <source>Gross yield at the average</source>
      <translation>Rendimento lordo al prezzo medio ponderato</translation>
    </message>
    <message>
      <source>Gross yield at the highest price</source>
      <translation>Rendimento lordo al prezzo massimo</translation>
    </message>
    <message>
      <source>Gross yield at the lowest price</source>
      <translation>Rendimento lordo al prezzo minimo</translation>
    </message>
    <message>
      <source>Gross yield to dealers</source>
      <translation>Rendimento lordo agli operatori</translation>
    </message>
    <message>
      <source>It arrived late</source>
      <translation>Pervenuto oltre il termine</translation>
    </message>
    <message>
      <source>Its signature or ISIN was missing or unclear</source>
      <translation>Firma o ISIN mancanti o non identificabili</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>Tipo</translation>
    </message>
    <message>
      <source>Never sent, or never arrived</source>
      <translation>Mai inviato, o mai pervenuto</translation>
    </message>
    <message>
      <source>Nominal of {isin} to deliver</source>
      <translation>Nominale di {isin} da versare</translation>
    </message>
    <message>
      <source>Our entitlement</source>
      <translation>Quota di diritto</translation>
    </message>
    <message>
      <source>Prepared, and not recorded as sent</source>
      <translation>Preparato, e non registrato come inviato</translation>
    </message>
    <message>
      <source>Pro rata</source>
      <translation>Riparto</translation>
    </message>
    <message>
      <source>Rate</source>
      <translation>Tasso</translation>
    </message>
    <message>
      <source>Recovery days in twelve months: securities {securities} ({run} in a row), OPTES {optes}.</source>
      <translation>Giornate in recovery in dodici mesi: titoli {securities} ({run} consecutive), OPTES {optes}.</translation>
    </message>
    <message>
      <source>Recovery form: {fate}.</source>
      <translation>Modulo di recovery: {fate}.</translation>
    </message>
    <message>
      <source>Repayment</source>
      <translation>Rientro</translation>
    </message>
    <message>
      <source>Safeguard level</source>
      <translation>Soglia di salvaguardia</translation>
    </message>
    <message>
      <source>Sent, and not yet confirmed by the Bank</source>
      <translation>Inviato, e non ancora confermato dalla Banca</translation>
    </message>
    <message>
      <source>Settlement</source>
      <translation>Regolamento</translation>
    </message>
    <message>
      <source>Simple yield at the average</source>
      <translation>Rendimento semplice medio ponderato</translation>
    </message>
    <message>
      <source>Simple yield at the highest quote</source>
      <translation>Rendimento semplice alla quotazione massima</translation>
    </message>
    <message>
      <source>Simple yield at the lowest quote</source>
      <translation>Rendimento semplice alla quotazione minima</translation>
    </message>
    <message>
      <source>Simple yield at the margin</source>
      <translation>Rendimento semplice marginale</translation>
    </message>
    <message>
      <source>Since its repair, the journal cannot tell whether a recovery form stands.</source>
      <translation>Dopo la riparazione, dal giornale non si può sapere se valga un modulo di recovery.</translation>
    </message>
    <message>
      <source>The Bank acknowledged an application that is not in this journal.</source>
      <translation>La Banca ha confermato una domanda che non è in questo giornale.</translation>
    </message>
    <message>
      <source>The Bank cancelled this tender and announced it again ({time}). Earlier bids are void.</source>
      <translation>La Banca ha annullato l'asta e l'ha indetta di nuovo ({time}). Le offerte precedenti sono nulle.</translation>
    </message>
    <message>
      <source>The Bank has cancelled this tender.</source>
      <translation>La Banca ha annullato quest'asta.</translation>
    </message>
    <message>
      <source>The Bank has replaced its result. {changes}</source>
      <translation>La Banca ha sostituito il risultato. {changes}</translation>
    </message>
    <message>
      <source>The Bank received it in time</source>
      <translation>Pervenuto alla Banca entro il termine</translation>
    </message>
    <message>
      <source>The Bank refused it for another reason</source>
      <translation>Rifiutato dalla Banca per altro motivo</translation>
    </message>
    <message>
      <source>The Bank says that it holds no bids of ours, though it acknowledged some.</source>
      <translation>Alla Banca non risultano nostre offerte, benché ne abbia confermato la ricezione.</translation>
    </message>
    <message>
      <source>The Bank says that it holds other bids than those we know of.</source>
      <translation>Alla Banca risultano offerte diverse da quelle a noi note.</translation>
    </message>
    <message>
      <source>The Bank sent this contract again ({changes}). No earlier answer counts.</source>
      <translation>La Banca ha inviato di nuovo questo contratto ({changes}). Le spunte precedenti non valgono.</translation>
    </message>
    <message>
      <source>The Bank's reason for returning the message puts our earlier bids in doubt too.</source>
      <translation>Il motivo per cui la Banca ha respinto il messaggio mette in dubbio anche le offerte precedenti.</translation>
    </message>
    <message>
      <source>The fax was illegible</source>
      <translation>Il fax era illeggibile</translation>
    </message>
    <message>
      <source>The journal has lost events, and has not been repaired yet.</source>
      <translation>Il giornale ha perso eventi e non è ancora stato riparato.</translation>
    </message>
    <message>
      <source>The journal lacks some events: this contract may already be answered.</source>
      <translation>Nel giornale mancano alcuni eventi: questo contratto potrebbe essere già stato spuntato.</translation>
    </message>
    <message>
      <source>The journal still lacks events from {seats}. Open Asta Desk there.</source>
      <translation>Nel giornale mancano ancora eventi di {seats}. Aprire Asta Desk su quella postazione.</translation>
    </message>
    <message>
      <source>The journal was restored or repaired, and may lack our latest bids.</source>
      <translation>Il giornale è stato ripristinato o riparato, e possono mancarvi le ultime offerte.</translation>
    </message>
    <message>
      <source>The terms have changed. {changes}</source>
      <translation>Le condizioni sono cambiate. {changes}</translation>
    </message>
    <message>
      <source>This auction is recorded as cancelled, from the news feed (art. 14.3).</source>
      <translation>Quest'asta risulta annullata, secondo i circuiti informativi (art. 14.3).</translation>
    </message>
    <message>
      <source>This auction was void, and the Bank announced it again ({time}). Earlier bids are void too.</source>
      <translation>Quest'asta era nulla e la Banca l'ha annunciata di nuovo ({time}). Anche le offerte precedenti sono nulle.</translation>
    </message>
    <message>
      <source>Total allotted</source>
      <translation>Totale assegnato</translation>
    </message>
    <message>
      <source>Total bid</source>
      <translation>Totale richiesto</translation>
    </message>
    <message>
      <source>acknowledged</source>
      <translation>ricevuta</translation>
    </message>
    <message>
      <source>allotted</source>
      <translation>assegnata</translation>
    </message>
    <message>
      <source>bilateral</source>
      <translation>bilaterale</translation>
    </message>
    <message>
      <source>by telephone and fax</source>
      <translation>per telefono e fax</translation>
    </message>
    <message>
      <source>cancelled</source>
      <translation>annullata</translation>
    </message>
    <message>
      <source>closed</source>
      <translation>chiusa</translation>
    </message>
    <message>
      <source>draft</source>
      <translation>bozza</translation>
    </message>
    <message>
      <source>filled</source>
      <translation>accolta</translation>
    </message>
    <message>
      <source>form sent</source>
      <translation>modulo inviato</translation>
    </message>
    <message>
      <source>form stands</source>
      <translation>modulo valido</translation>
    </message>
    <message>
      <source>it is before the auction</source>
      <translation>precede l'asta</translation>
    </message>
    <message>
      <source>it is before the settlement</source>
      <translation>precede il regolamento</translation>
    </message>
    <message>
      <source>it is required</source>
      <translation>è obbligatorio</translation>
    </message>
    <message>
      <source>missed</source>
      <translation>non accolta</translation>
    </message>
    <message>
      <source>no bid</source>
      <translation>nessuna offerta</translation>
    </message>
    <message>
      <source>not allotted</source>
      <translation>non assegnata</translation>
    </message>
    <message>
      <source>outcome unknown</source>
      <translation>esito ignoto</translation>
    </message>
    <message>
      <source>part filled</source>
      <translation>accolta in parte</translation>
    </message>
    <message>
      <source>returned</source>
      <translation>respinta</translation>
    </message>
    <message>
      <source>sent</source>
      <translation>inviata</translation>
    </message>
    <message>
      <source>to be answered</source>
      <translation>da spuntare</translation>
    </message>
    <message>
      <source>unchanged</source>
      <translation>nessuna modifica</translation>
    </message>
    <message>
      <source>withdrawn</source>
      <translation>revocata</translation>
    </message>
    <message>
      <source>{source}, as agent of {abi}</source>
      <translation>{source}, come regolante di {abi}</translation>
    </message>
  </context>
  <context>
    <name>cli</name>
    <message>
      <source>--columns goes with a table to read.</source>
      <translation>--columns si usa con una tabella da leggere.</translation>
    </message>
    <message>
      <source>--within and --market go with --packed.</source>
      <translation>--within e --market si usano con --packed.</translation>
    </message>
    <message>
      <source>A CCTeu's yield is fitted, not official.</source>
      <translation>Il rendimento di un CCTeu è stimato, non ufficiale.</translation>
    </message>
    <message>
      <source>A {type} has no coupon.</source>
      <translation>Un {type} non ha cedola.</translation>
    </message>
    <message>
      <source>A {type} needs --coupon.</source>
      <translation>Per un {type} occorre --coupon.</translation>
    </message>
    <message>
      <source>AMBER</source>
      <translation>GIALLO</translation>
    </message>
    <message>
      <source>Accrued days</source>
      <translation>Giorni di dietimi</translation>
    </message>
    <message>
      <source>Accrued interest</source>
      <translation>Dietimi</translation>
    </message>
    <message>
      <source>Add --user NAME.</source>
      <translation>Aggiungere --user NOME.</translation>
    </message>
    <message>
      <source>Added: {added}. Changed: {changed}. Already known: {known}.</source>
      <translation>Aggiunti: {added}. Modificati: {changed}. Già presenti: {known}.</translation>
    </message>
    <message>
      <source>Answer {answer}?</source>
      <translation>Dare la spunta {answer}?</translation>
    </message>
    <message>
      <source>Approve?</source>
      <translation>Approvare?</translation>
    </message>
    <message>
      <source>Approved</source>
      <translation>Approvata</translation>
    </message>
    <message>
      <source>Bid in Banca d'Italia's auctions. With no command, opens the window.</source>
      <translation>Partecipa alle aste della Banca d'Italia. Senza comando, apre la finestra.</translation>
    </message>
    <message>
      <source>Changed: {before} → {after}</source>
      <translation>Modificato: {before} → {after}</translation>
    </message>
    <message>
      <source>Check value: {value}</source>
      <translation>Valore di controllo: {value}</translation>
    </message>
    <message>
      <source>Close the window first. If it crashed, open it and close it again.</source>
      <translation>Chiudere prima la finestra. Se si è interrotta, riaprirla e richiuderla.</translation>
    </message>
    <message>
      <source>Compound yield</source>
      <translation>Rendimento composto</translation>
    </message>
    <message>
      <source>Contact name as sent: {name}</source>
      <translation>Nominativo di riferimento trasmesso: {name}</translation>
    </message>
    <message>
      <source>Cut-off</source>
      <translation>Termine</translation>
    </message>
    <message>
      <source>Database password</source>
      <translation>Password del database</translation>
    </message>
    <message>
      <source>Decline?</source>
      <translation>Rifiutare?</translation>
    </message>
    <message>
      <source>Declined</source>
      <translation>Rifiutata</translation>
    </message>
    <message>
      <source>Enter them, accepting any warnings?</source>
      <translation>Inserirli, accettando gli eventuali avvisi?</translation>
    </message>
    <message>
      <source>Give either a file of bids, or --nothing.</source>
      <translation>Indicare un file di offerte, oppure --nothing.</translation>
    </message>
    <message>
      <source>Give either a file of bids, or --packed.</source>
      <translation>Indicare un file di offerte oppure --packed.</translation>
    </message>
    <message>
      <source>Give either the new time, or --undo.</source>
      <translation>Indicare il nuovo orario, oppure --undo.</translation>
    </message>
    <message>
      <source>Give the new passphrase at a terminal, or in {name}.</source>
      <translation>Indicare la nuova password da terminale, o in {name}.</translation>
    </message>
    <message>
      <source>Key part</source>
      <translation>Parte di chiave</translation>
    </message>
    <message>
      <source>Key test, {name}: {outcome}</source>
      <translation>Test delle chiavi, {name}: {outcome}</translation>
    </message>
    <message>
      <source>Moved from the orders' limits: € {amount} x ticks.</source>
      <translation>Spostamento dai limiti degli ordini: € {amount} x tick.</translation>
    </message>
    <message>
      <source>Moved {count} events. This seat now uses {url}.</source>
      <translation>Trasferiti {count} eventi. Questa postazione ora usa {url}.</translation>
    </message>
    <message>
      <source>Net price</source>
      <translation>Prezzo nettisti</translation>
    </message>
    <message>
      <source>New passphrase</source>
      <translation>Nuova password</translation>
    </message>
    <message>
      <source>No alarms.</source>
      <translation>Nessun allarme.</translation>
    </message>
    <message>
      <source>No announcement of {id} has come.</source>
      <translation>Non è arrivato alcun annuncio di {id}.</translation>
    </message>
    <message>
      <source>No contract has come.</source>
      <translation>Non è arrivato alcun contratto.</translation>
    </message>
    <message>
      <source>No faults.</source>
      <translation>Nessun errore.</translation>
    </message>
    <message>
      <source>No line has changed, so there is nothing to send.</source>
      <translation>Nessun titolo è cambiato: non c'è nulla da inviare.</translation>
    </message>
    <message>
      <source>No line is open for bids.</source>
      <translation>Nessuna asta di titoli è aperta.</translation>
    </message>
    <message>
      <source>No past auction on record</source>
      <translation>Nessuna asta precedente nello storico</translation>
    </message>
    <message>
      <source>Nothing awaits approval in this auction.</source>
      <translation>In quest'asta nulla attende approvazione.</translation>
    </message>
    <message>
      <source>Nothing was done.</source>
      <translation>Nessuna operazione eseguita.</translation>
    </message>
    <message>
      <source>Nothing was done. Add --yes to confirm.</source>
      <translation>Nessuna operazione eseguita. Aggiungere --yes per confermare.</translation>
    </message>
    <message>
      <source>Nothing was sent. Once an approver has run approve, submit the same bids again.</source>
      <translation>Nulla è stato inviato. Dopo che un approvatore avrà eseguito approve, inviare di nuovo le stesse offerte.</translation>
    </message>
    <message>
      <source>Nothing was sent: the table has bids for a security that is not on offer.</source>
      <translation>Non è stato inviato nulla: la tabella ha offerte per un titolo che non è in asta.</translation>
    </message>
    <message>
      <source>Price</source>
      <translation>Prezzo</translation>
    </message>
    <message>
      <source>RED</source>
      <translation>ROSSO</translation>
    </message>
    <message>
      <source>Read: {bids}</source>
      <translation>Letto: {bids}</translation>
    </message>
    <message>
      <source>Recorded that the Bank holds: {bids}</source>
      <translation>Registrato che alla Banca risulta: {bids}</translation>
    </message>
    <message>
      <source>Recorded. The result has not come yet.</source>
      <translation>Registrato. Il risultato non è ancora arrivato.</translation>
    </message>
    <message>
      <source>Repair the journal?</source>
      <translation>Riparare il giornale?</translation>
    </message>
    <message>
      <source>Replace the journal with this backup?</source>
      <translation>Sostituire il giornale con questo backup?</translation>
    </message>
    <message>
      <source>Restored.</source>
      <translation>Ripristinato.</translation>
    </message>
    <message>
      <source>Saved {path}</source>
      <translation>Salvato {path}</translation>
    </message>
    <message>
      <source>Say where the PDF goes, with -o.</source>
      <translation>Indicare con -o dove salvare il PDF.</translation>
    </message>
    <message>
      <source>Send, accepting any warnings?</source>
      <translation>Inviare, accettando gli eventuali avvisi?</translation>
    </message>
    <message>
      <source>Sent with CRO {cro}. It is not acknowledged yet: run sync for the answer.</source>
      <translation>Messaggio inviato con CRO {cro}, non ancora confermato: eseguire sync per la risposta.</translation>
    </message>
    <message>
      <source>Taken in: {taken}. Seen before: {repeated}. Set aside: {refused}. Still being written: {unfinished}.</source>
      <translation>Acquisiti: {taken}. Già visti: {repeated}. Scartati: {refused}. Ancora in scrittura: {unfinished}.</translation>
    </message>
    <message>
      <source>The Bank would take: {bids}</source>
      <translation>La Banca accetterebbe: {bids}</translation>
    </message>
    <message>
      <source>The levels pinned, orders moved and bids added in the window are kept.</source>
      <translation>Restano i livelli fissati, gli ordini spostati e le offerte aggiunte nella finestra.</translation>
    </message>
    <message>
      <source>The link failed for: {lines}.</source>
      <translation>Il collegamento è caduto per: {lines}.</translation>
    </message>
    <message>
      <source>The pages are those of the form that was approved.</source>
      <translation>Le pagine sono quelle del modulo approvato.</translation>
    </message>
    <message>
      <source>The pages were not compared with a form. Add --form PDF.</source>
      <translation>Le pagine non sono state confrontate con un modulo. Aggiungere --form PDF.</translation>
    </message>
    <message>
      <source>The record of the cancellation was undone</source>
      <translation>La registrazione dell'annullamento è stata ritirata</translation>
    </message>
    <message>
      <source>The rehearsal Bank, not Banca d'Italia, reads {reads} and writes {writes}. Ctrl+C stops it.</source>
      <translation>La Banca di prova, che non è la Banca d'Italia, legge {reads} e scrive in {writes}. Ctrl+C la ferma.</translation>
    </message>
    <message>
      <source>The same again</source>
      <translation>Ripetere</translation>
    </message>
    <message>
      <source>The signature of {name} is intact.</source>
      <translation>La firma di {name} è integra.</translation>
    </message>
    <message>
      <source>The two entries differ.</source>
      <translation>I due inserimenti sono diversi.</translation>
    </message>
    <message>
      <source>There is no display for the window. Try: astadesk demo DIR</source>
      <translation>Non c'è uno schermo per la finestra. Provare: astadesk demo DIR</translation>
    </message>
    <message>
      <source>These bids cannot be sent. Errors: {count}.</source>
      <translation>Queste offerte non si possono inviare. Errori: {count}.</translation>
    </message>
    <message>
      <source>This desk has no named users.</source>
      <translation>Questo desk non ha utenti nominativi.</translation>
    </message>
    <message>
      <source>This line has no live orders.</source>
      <translation>Questo titolo non ha ordini attivi.</translation>
    </message>
    <message>
      <source>To cancel it, give --cancel {reference}</source>
      <translation>Per annullarlo, indicare --cancel {reference}</translation>
    </message>
    <message>
      <source>Unexpected error: {error}</source>
      <translation>Errore imprevisto: {error}</translation>
    </message>
    <message>
      <source>Warning: {text}</source>
      <translation>Avviso: {text}</translation>
    </message>
    <message>
      <source>We pay on {day}</source>
      <translation>Paghiamo il {day}</translation>
    </message>
    <message>
      <source>We receive on {day}</source>
      <translation>Riceviamo il {day}</translation>
    </message>
    <message>
      <source>Yield</source>
      <translation>Rendimento</translation>
    </message>
    <message>
      <source>a bid of their own for orders at market</source>
      <translation>un'offerta a parte per gli ordini al meglio</translation>
    </message>
    <message>
      <source>a real letter, before going live</source>
      <translation>una lettera vera, prima dell'avvio in produzione</translation>
    </message>
    <message>
      <source>a security's past auctions</source>
      <translation>le aste precedenti di un titolo</translation>
    </message>
    <message>
      <source>announced {time}</source>
      <translation>annunciato {time}</translation>
    </message>
    <message>
      <source>answer a contract</source>
      <translation>dà la spunta a un contratto</translation>
    </message>
    <message>
      <source>answer what is waiting, and exit</source>
      <translation>risponde a ciò che è in attesa ed esce</translation>
    </message>
    <message>
      <source>apply the Agreement's rules to a file of bids</source>
      <translation>applica le regole della Convenzione a un file di offerte</translation>
    </message>
    <message>
      <source>approve a colleague's bids</source>
      <translation>approva le offerte di un collega</translation>
    </message>
    <message>
      <source>at market</source>
      <translation>al meglio</translation>
    </message>
    <message>
      <source>bid each group of orders at its least competitive limit</source>
      <translation>offre ogni gruppo di ordini al suo limite meno competitivo</translation>
    </message>
    <message>
      <source>bring in a test environment's users and limits</source>
      <translation>trasferisce qui utenti e limiti di un ambiente di collaudo</translation>
    </message>
    <message>
      <source>cancel this order</source>
      <translation>annulla quest'ordine</translation>
    </message>
    <message>
      <source>cancelled order</source>
      <translation>annullato</translation>
    </message>
    <message>
      <source>check a signed form, offline</source>
      <translation>verifica un modulo firmato, senza rete</translation>
    </message>
    <message>
      <source>check the journal's hash chain</source>
      <translation>verifica la catena di hash del giornale</translation>
    </message>
    <message>
      <source>confirm</source>
      <translation>conferma</translation>
    </message>
    <message>
      <source>confirm the proposal</source>
      <translation>conferma la proposta</translation>
    </message>
    <message>
      <source>confirm, warnings included</source>
      <translation>conferma, avvisi compresi</translation>
    </message>
    <message>
      <source>copy the journal to a file</source>
      <translation>copia il giornale in un file</translation>
    </message>
    <message>
      <source>create or change a user</source>
      <translation>crea o modifica un utente</translation>
    </message>
    <message>
      <source>ending in .xlsx, .csv or .fix</source>
      <translation>con estensione .xlsx, .csv o .fix</translation>
    </message>
    <message>
      <source>ending in .zip</source>
      <translation>con estensione .zip</translation>
    </message>
    <message>
      <source>enter an exchange's buyback price</source>
      <translation>inserisce il prezzo di riacquisto di un concambio</translation>
    </message>
    <message>
      <source>explain a message</source>
      <translation>spiega un messaggio</translation>
    </message>
    <message>
      <source>fill, and optionally sign, an annex</source>
      <translation>compila un allegato e, a richiesta, lo firma</translation>
    </message>
    <message>
      <source>for a long first coupon</source>
      <translation>per una prima cedola lunga</translation>
    </message>
    <message>
      <source>in place of the last extension</source>
      <translation>al posto dell'ultima proroga</translation>
    </message>
    <message>
      <source>in rehearsal, open that day's real auctions now</source>
      <translation>in prova, apre subito le aste reali di quella giornata</translation>
    </message>
    <message>
      <source>leave every field empty</source>
      <translation>lascia vuoti tutti i campi</translation>
    </message>
    <message>
      <source>leave out earlier days' auctions</source>
      <translation>omette le aste dei giorni precedenti</translation>
    </message>
    <message>
      <source>let two users reset an administrator's passphrase</source>
      <translation>consente a due utenti di reimpostare la password di un amministratore</translation>
    </message>
    <message>
      <source>list a line's orders, add some or cancel one</source>
      <translation>elenca gli ordini di un titolo, ne aggiunge o ne annulla uno</translation>
    </message>
    <message>
      <source>list the contracts and our checks of them</source>
      <translation>elenca i contratti e i nostri controlli</translation>
    </message>
    <message>
      <source>list the days that a rehearsal can replay</source>
      <translation>elenca le giornate che si possono ripetere in prova</translation>
    </message>
    <message>
      <source>list the named users</source>
      <translation>elenca gli utenti nominativi</translation>
    </message>
    <message>
      <source>list what needs attention now</source>
      <translation>elenca ciò che richiede attenzione ora</translation>
    </message>
    <message>
      <source>move the journal to PostgreSQL</source>
      <translation>trasferisce il giornale su PostgreSQL</translation>
    </message>
    <message>
      <source>name the table's columns by letter or heading, as in quote=C,amount=E</source>
      <translation>indica le colonne della tabella per lettera o intestazione, come in quote=C,amount=E</translation>
    </message>
    <message>
      <source>needed to answer SI despite a difference</source>
      <translation>necessario per un SI in presenza di differenze</translation>
    </message>
    <message>
      <source>own account</source>
      <translation>conto proprio</translation>
    </message>
    <message>
      <source>play a rehearsal day and leave its files in DIR</source>
      <translation>simula una giornata di prova e ne lascia i file in DIR</translation>
    </message>
    <message>
      <source>print JSON</source>
      <translation>stampa in JSON</translation>
    </message>
    <message>
      <source>print an example data file</source>
      <translation>stampa un file di dati di esempio</translation>
    </message>
    <message>
      <source>print the version and exit</source>
      <translation>mostra la versione ed esce</translation>
    </message>
    <message>
      <source>put back what the journal has lost</source>
      <translation>reinserisce ciò che il giornale ha perso</translation>
    </message>
    <message>
      <source>record that a securities auction was cancelled</source>
      <translation>registra che un'asta di titoli è stata annullata</translation>
    </message>
    <message>
      <source>record what the Bank says that it holds</source>
      <translation>registra ciò che risulta alla Banca</translation>
    </message>
    <message>
      <source>record, correct or undo an extended cut-off</source>
      <translation>registra, corregge o annulla una proroga del termine</translation>
    </message>
    <message>
      <source>replace the journal with a backup</source>
      <translation>sostituisce il giornale con un backup</translation>
    </message>
    <message>
      <source>run the rehearsal Bank on the spool folders</source>
      <translation>avvia la Banca di prova sulle cartelle di scambio</translation>
    </message>
    <message>
      <source>save a picture of the window and exit</source>
      <translation>salva un'immagine della finestra ed esce</translation>
    </message>
    <message>
      <source>save the log, versions and settings</source>
      <translation>salva log, versioni e impostazioni</translation>
    </message>
    <message>
      <source>say which client gets what</source>
      <translation>indica che cosa spetta a ciascun cliente</translation>
    </message>
    <message>
      <source>send a file of bids</source>
      <translation>invia un file di offerte</translation>
    </message>
    <message>
      <source>send an Agreement's test message</source>
      <translation>invia il messaggio di test di una Convenzione</translation>
    </message>
    <message>
      <source>send every line in one table</source>
      <translation>invia le domande per tutti i titoli di una tabella</translation>
    </message>
    <message>
      <source>send the bids that the orders make</source>
      <translation>invia le offerte che risultano dagli ordini</translation>
    </message>
    <message>
      <source>show the bids that the orders make</source>
      <translation>mostra le offerte che risultano dagli ordini</translation>
    </message>
    <message>
      <source>show what stands in each auction</source>
      <translation>mostra che cosa è valido in ogni asta</translation>
    </message>
    <message>
      <source>sign in, where the desk has named users</source>
      <translation>accede, se il desk ha utenti nominativi</translation>
    </message>
    <message>
      <source>sign with this PKCS#12 file</source>
      <translation>firma con questo file PKCS#12</translation>
    </message>
    <message>
      <source>take in a table of orders</source>
      <translation>importa una tabella di ordini</translation>
    </message>
    <message>
      <source>take in the Bank's published results</source>
      <translation>importa i risultati pubblicati dalla Banca</translation>
    </message>
    <message>
      <source>take in what the inbox holds</source>
      <translation>acquisisce i messaggi in arrivo</translation>
    </message>
    <message>
      <source>the Bank holds no bids of ours</source>
      <translation>alla Banca non risultano nostre offerte</translation>
    </message>
    <message>
      <source>the auction was not cancelled</source>
      <translation>l'asta non è stata annullata</translation>
    </message>
    <message>
      <source>the data folder</source>
      <translation>la cartella dei dati</translation>
    </message>
    <message>
      <source>the form that was approved</source>
      <translation>il modulo approvato</translation>
    </message>
    <message>
      <source>the form's data, in JSON</source>
      <translation>i dati del modulo, in JSON</translation>
    </message>
    <message>
      <source>the issue date; without it, the coupons are regular</source>
      <translation>la data di emissione; se manca, le cedole sono regolari</translation>
    </message>
    <message>
      <source>the language of the confirmations</source>
      <translation>la lingua delle conferme</translation>
    </message>
    <message>
      <source>the new cut-off's day, if not the auction's own</source>
      <translation>il giorno del nuovo termine, se diverso da quello dell'asta</translation>
    </message>
    <message>
      <source>the yearly coupon; for a CCTeu, its current rate</source>
      <translation>la cedola annua; per un CCTeu, il tasso in corso</translation>
    </message>
    <message>
      <source>there was no extension</source>
      <translation>non c'è stata alcuna proroga</translation>
    </message>
    <message>
      <source>top-up € {amount}</source>
      <translation>integrazione € {amount}</translation>
    </message>
    <message>
      <source>turn a price into a yield, or back</source>
      <translation>converte un prezzo in rendimento, o viceversa</translation>
    </message>
    <message>
      <source>who at the Bank said so</source>
      <translation>chi lo ha detto, in Banca</translation>
    </message>
    <message>
      <source>with --issue, gives the net price</source>
      <translation>con --issue, dà il prezzo nettisti</translation>
    </message>
    <message>
      <source>withdraw our bids</source>
      <translation>revoca la nostra domanda</translation>
    </message>
    <message>
      <source>write an auction's one-page record</source>
      <translation>scrive la scheda di un'asta, in una pagina</translation>
    </message>
    <message>
      <source>write bids, results and contracts</source>
      <translation>esporta offerte, risultati e contratti</translation>
    </message>
    <message>
      <source>write the confirmations</source>
      <translation>scrive le conferme</translation>
    </message>
    <message>
      <source>{key}, part {number}. Custodian:</source>
      <translation>{key}, parte {number}. Responsabile:</translation>
    </message>
    <message>
      <source>{path} is a {type}, not an announcement.</source>
      <translation>{path} è un {type}, non un annuncio.</translation>
    </message>
    <message>
      <source>{path} is larger than 1 MB.</source>
      <translation>{path} supera 1 MB.</translation>
    </message>
    <message>
      <source>{path} is not JSON: {cause}.</source>
      <translation>{path} non è JSON: {cause}.</translation>
    </message>
    <message>
      <source>{path} must hold one object, as --example prints.</source>
      <translation>{path} deve contenere un solo oggetto, come quello stampato da --example.</translation>
    </message>
  </context>
  <context>
    <name>core</name>
    <message>
      <source>Added: {bid}</source>
      <translation>Aggiunta: {bid}</translation>
    </message>
    <message>
      <source>Among them are {kinds}.</source>
      <translation>Tra questi, {kinds}.</translation>
    </message>
    <message>
      <source>An administrator must repair it. Until then, bid by recovery form.</source>
      <translation>Un amministratore deve ripararlo. Fino ad allora, partecipare con il modulo di recovery.</translation>
    </message>
    <message>
      <source>Another journal takes messages from this inbox ({who}, last seen {time}), so each misses some of them. Use one journal at every seat. If the other is out of use, delete {path}.</source>
      <translation>Un altro giornale preleva messaggi da questa cartella di arrivo ({who}, ultimo accesso {time}): a ciascuno ne manca una parte. Usare un solo giornale in tutte le postazioni. Se l'altro è dismesso, eliminare {path}.</translation>
    </message>
    <message>
      <source>Bids allowed</source>
      <translation>Offerte ammesse</translation>
    </message>
    <message>
      <source>Changed: {bid} (was {was})</source>
      <translation>Modificata: {bid} (era {was})</translation>
    </message>
    <message>
      <source>Clearing price</source>
      <translation>Prezzo di aggiudicazione</translation>
    </message>
    <message>
      <source>Clearing rate</source>
      <translation>Tasso di aggiudicazione</translation>
    </message>
    <message>
      <source>Clearing yield</source>
      <translation>Rendimento di aggiudicazione</translation>
    </message>
    <message>
      <source>Coupon</source>
      <translation>Cedola</translation>
    </message>
    <message>
      <source>Fee</source>
      <translation>Provvigione</translation>
    </message>
    <message>
      <source>Fixed rate</source>
      <translation>Tasso fisso</translation>
    </message>
    <message>
      <source>Index ratio</source>
      <translation>Coefficiente di indicizzazione</translation>
    </message>
    <message>
      <source>It has lost the latest drafts.</source>
      <translation>Ha perso le ultime bozze.</translation>
    </message>
    <message>
      <source>It has lost {count} of the events that this seat saw.</source>
      <translation>Ha perso {count} degli eventi visti da questa postazione.</translation>
    </message>
    <message>
      <source>It lacks events that were seen at {seats}.</source>
      <translation>Vi mancano eventi visti da {seats}.</translation>
    </message>
    <message>
      <source>LIVE</source>
      <translation>PRODUZIONE</translation>
    </message>
    <message>
      <source>Limit rate</source>
      <translation>Tasso limite</translation>
    </message>
    <message>
      <source>Marginal price</source>
      <translation>Prezzo marginale</translation>
    </message>
    <message>
      <source>Marginal rate</source>
      <translation>Tasso marginale</translation>
    </message>
    <message>
      <source>Marginal yield</source>
      <translation>Rendimento marginale</translation>
    </message>
    <message>
      <source>Maturity</source>
      <translation>Scadenza</translation>
    </message>
    <message>
      <source>Minimum allotment</source>
      <translation>Minimo assegnabile</translation>
    </message>
    <message>
      <source>Minimum bid</source>
      <translation>Lotto minimo</translation>
    </message>
    <message>
      <source>Most per dealer</source>
      <translation>Massimo per operatore</translation>
    </message>
    <message>
      <source>OPTES</source>
      <translation>OPTES</translation>
    </message>
    <message>
      <source>Offer from</source>
      <translation>Minimo in asta</translation>
    </message>
    <message>
      <source>Offer up to</source>
      <translation>Massimo in asta</translation>
    </message>
    <message>
      <source>On offer</source>
      <translation>Importo in asta</translation>
    </message>
    <message>
      <source>Only a rehearsal has a simulated Bank.</source>
      <translation>Solo la prova ha una Banca simulata.</translation>
    </message>
    <message>
      <source>Our bids cannot explain it.</source>
      <translation>Le nostre offerte non lo spiegano.</translation>
    </message>
    <message>
      <source>REHEARSAL</source>
      <translation>PROVA</translation>
    </message>
    <message>
      <source>Removed: {bid}</source>
      <translation>Eliminata: {bid}</translation>
    </message>
    <message>
      <source>Row {row}:</source>
      <translation>Riga {row}:</translation>
    </message>
    <message>
      <source>Securities</source>
      <translation>Titoli</translation>
    </message>
    <message>
      <source>Securities accepted</source>
      <translation>Titoli di scambio</translation>
    </message>
    <message>
      <source>Security</source>
      <translation>Titolo</translation>
    </message>
    <message>
      <source>Spanish</source>
      <translation>asta spagnola</translation>
    </message>
    <message>
      <source>Spanish buyback on price</source>
      <translation>riacquisto in asta spagnola</translation>
    </message>
    <message>
      <source>Spanish buyback on yield</source>
      <translation>riacquisto in asta spagnola sul rendimento</translation>
    </message>
    <message>
      <source>Spanish exchange on price</source>
      <translation>concambio in asta spagnola</translation>
    </message>
    <message>
      <source>Spanish exchange on yield</source>
      <translation>concambio in asta spagnola sul rendimento</translation>
    </message>
    <message>
      <source>Spanish placement on price</source>
      <translation>asta spagnola</translation>
    </message>
    <message>
      <source>Spanish placement on yield</source>
      <translation>asta spagnola sul rendimento</translation>
    </message>
    <message>
      <source>Spread</source>
      <translation>Spread</translation>
    </message>
    <message>
      <source>Step</source>
      <translation>Lotto incrementale</translation>
    </message>
    <message>
      <source>TEST A</source>
      <translation>COLLAUDO A</translation>
    </message>
    <message>
      <source>TEST O</source>
      <translation>COLLAUDO O</translation>
    </message>
    <message>
      <source>The difference is exactly the fee, which decrees since 2020 pay separately.</source>
      <translation>La differenza è pari alla provvigione, che dal 2020 i decreti liquidano a parte.</translation>
    </message>
    <message>
      <source>The difference is one cent, as rounding can cause.</source>
      <translation>La differenza è di un centesimo, come può accadere per arrotondamento.</translation>
    </message>
    <message>
      <source>The difference is {gap}.</source>
      <translation>La differenza è di {gap}.</translation>
    </message>
    <message>
      <source>The file is empty.</source>
      <translation>Il file è vuoto.</translation>
    </message>
    <message>
      <source>The journal did not confirm that it had recorded the message.</source>
      <translation>Il giornale non ha confermato la registrazione del messaggio.</translation>
    </message>
    <message>
      <source>The journal has gone back in time, so what stands at the Bank is unknown.</source>
      <translation>Il giornale è tornato indietro nel tempo, quindi non si sa quali offerte siano valide presso la Banca.</translation>
    </message>
    <message>
      <source>The journal is missing or empty, so what stands at the Bank is unknown.</source>
      <translation>Il giornale manca o è vuoto, quindi non si sa quali offerte siano valide presso la Banca.</translation>
    </message>
    <message>
      <source>The journal was repaired. This seat is catching up.</source>
      <translation>Il giornale è stato riparato. Questa postazione si sta allineando.</translation>
    </message>
    <message>
      <source>The lost messages and forms were for {auctions}.</source>
      <translation>I messaggi e i moduli persi riguardavano {auctions}.</translation>
    </message>
    <message>
      <source>The users or limits may be out of date: a change that was seen at {seats} is missing. Open Asta Desk there, or have an administrator check them.</source>
      <translation>Utenti o limiti potrebbero non essere aggiornati: manca una modifica vista da {seats}. Aprire Asta Desk su quella postazione, o farli controllare da un amministratore.</translation>
    </message>
    <message>
      <source>This journal is now kept at another address, used by {seats}, so what stands at the Bank is unknown here. Set the same journal at every seat.</source>
      <translation>Questo giornale prosegue a un altro indirizzo, usato da {seats}, quindi qui non si sa quali offerte siano valide presso la Banca. Impostare lo stesso giornale su ogni postazione.</translation>
    </message>
    <message>
      <source>This line was not sent.</source>
      <translation>Per questo titolo non è stato inviato nulla.</translation>
    </message>
    <message>
      <source>This seat is set to ABI code {ours}, but the desk's is {desks}. Correct its settings.</source>
      <translation>Questa postazione ha il codice ABI {ours}, ma quello del desk è {desks}. Correggerne le impostazioni.</translation>
    </message>
    <message>
      <source>This seat is set to ABI code {ours}, but the journal's messages are for another dealer. Correct its settings.</source>
      <translation>Questa postazione ha il codice ABI {ours}, ma i messaggi del giornale sono per un altro operatore. Correggerne le impostazioni.</translation>
    </message>
    <message>
      <source>Tick</source>
      <translation>Tick</translation>
    </message>
    <message>
      <source>Total {total}</source>
      <translation>Totale {total}</translation>
    </message>
    <message>
      <source>WE BORROW</source>
      <translation>PRENDIAMO A PRESTITO</translation>
    </message>
    <message>
      <source>WE BORROW from the Treasury</source>
      <translation>PRENDIAMO A PRESTITO dal Tesoro</translation>
    </message>
    <message>
      <source>WE BUY</source>
      <translation>ACQUISTIAMO</translation>
    </message>
    <message>
      <source>WE BUY from the Treasury</source>
      <translation>ACQUISTIAMO dal Tesoro</translation>
    </message>
    <message>
      <source>WE BUY, and pay in other securities</source>
      <translation>ACQUISTIAMO contro titoli di scambio</translation>
    </message>
    <message>
      <source>WE LEND</source>
      <translation>PRESTIAMO</translation>
    </message>
    <message>
      <source>WE LEND to the Treasury</source>
      <translation>PRESTIAMO al Tesoro</translation>
    </message>
    <message>
      <source>WE SELL</source>
      <translation>VENDIAMO</translation>
    </message>
    <message>
      <source>WE SELL to the Treasury</source>
      <translation>VENDIAMO al Tesoro</translation>
    </message>
    <message>
      <source>at least {amount}</source>
      <translation>almeno {amount}</translation>
    </message>
    <message>
      <source>bids better than the average deal at the average</source>
      <translation>le offerte migliori del medio ponderato sono aggiudicate al medio ponderato</translation>
    </message>
    <message>
      <source>buyback</source>
      <translation>riacquisto</translation>
    </message>
    <message>
      <source>changes to limits or settings</source>
      <translation>modifiche a limiti o impostazioni</translation>
    </message>
    <message>
      <source>changes to orders</source>
      <translation>modifiche agli ordini</translation>
    </message>
    <message>
      <source>changes to users</source>
      <translation>modifiche agli utenti</translation>
    </message>
    <message>
      <source>collection</source>
      <translation>raccolta</translation>
    </message>
    <message>
      <source>each winner deals at its own bid</source>
      <translation>ogni offerta accolta è aggiudicata al proprio livello</translation>
    </message>
    <message>
      <source>every winner deals at the marginal level</source>
      <translation>tutte le offerte accolte sono aggiudicate al livello marginale</translation>
    </message>
    <message>
      <source>exchange</source>
      <translation>concambio</translation>
    </message>
    <message>
      <source>fixed</source>
      <translation>a tasso fisso</translation>
    </message>
    <message>
      <source>fixed-rate collection</source>
      <translation>raccolta a tasso fisso</translation>
    </message>
    <message>
      <source>fixed-rate investment</source>
      <translation>impiego a tasso fisso</translation>
    </message>
    <message>
      <source>investment</source>
      <translation>impiego</translation>
    </message>
    <message>
      <source>messages from the Bank</source>
      <translation>messaggi della Banca</translation>
    </message>
    <message>
      <source>messages that we sent</source>
      <translation>nostri messaggi inviati</translation>
    </message>
    <message>
      <source>multiple</source>
      <translation>asta competitiva</translation>
    </message>
    <message>
      <source>multiple-price buyback</source>
      <translation>riacquisto in asta competitiva</translation>
    </message>
    <message>
      <source>multiple-price exchange</source>
      <translation>concambio in asta competitiva</translation>
    </message>
    <message>
      <source>multiple-price placement</source>
      <translation>asta competitiva</translation>
    </message>
    <message>
      <source>multiple-rate collection</source>
      <translation>raccolta in asta competitiva</translation>
    </message>
    <message>
      <source>multiple-rate investment</source>
      <translation>impiego in asta competitiva</translation>
    </message>
    <message>
      <source>multiple-yield buyback</source>
      <translation>riacquisto in asta competitiva sul rendimento</translation>
    </message>
    <message>
      <source>multiple-yield exchange</source>
      <translation>concambio in asta competitiva sul rendimento</translation>
    </message>
    <message>
      <source>multiple-yield placement</source>
      <translation>asta competitiva sul rendimento</translation>
    </message>
    <message>
      <source>no bids</source>
      <translation>nessuna offerta</translation>
    </message>
    <message>
      <source>no security module named {name} is installed</source>
      <translation>non è installato alcun modulo di sicurezza di nome {name}</translation>
    </message>
    <message>
      <source>per 100</source>
      <translation>per 100</translation>
    </message>
    <message>
      <source>placement</source>
      <translation>collocamento</translation>
    </message>
    <message>
      <source>recovery forms sent</source>
      <translation>moduli di recovery inviati</translation>
    </message>
    <message>
      <source>supplementary</source>
      <translation>supplementare</translation>
    </message>
    <message>
      <source>supplementary placement</source>
      <translation>collocamento supplementare</translation>
    </message>
    <message>
      <source>the Bank sets the level, we give an amount</source>
      <translation>il livello è prefissato, indichiamo solo l'importo</translation>
    </message>
    <message>
      <source>uniform</source>
      <translation>asta marginale</translation>
    </message>
    <message>
      <source>uniform-price buyback</source>
      <translation>riacquisto in asta marginale</translation>
    </message>
    <message>
      <source>uniform-price exchange</source>
      <translation>concambio in asta marginale</translation>
    </message>
    <message>
      <source>uniform-price placement</source>
      <translation>asta marginale</translation>
    </message>
    <message>
      <source>uniform-rate collection</source>
      <translation>raccolta in asta marginale</translation>
    </message>
    <message>
      <source>uniform-rate investment</source>
      <translation>impiego in asta marginale</translation>
    </message>
    <message>
      <source>uniform-yield buyback</source>
      <translation>riacquisto in asta marginale sul rendimento</translation>
    </message>
    <message>
      <source>uniform-yield exchange</source>
      <translation>concambio in asta marginale sul rendimento</translation>
    </message>
    <message>
      <source>uniform-yield placement</source>
      <translation>asta marginale sul rendimento</translation>
    </message>
    <message>
      <source>{amount} at {quote}</source>
      <translation>{amount} a {quote}</translation>
    </message>
    <message>
      <source>{bid} against {isin}</source>
      <translation>{bid} contro {isin}</translation>
    </message>
    <message>
      <source>{cash} follows from the message's own figures.</source>
      <translation>{cash} discende dalle cifre del messaggio stesso.</translation>
    </message>
    <message>
      <source>{days} d {hours} h</source>
      <translation>{days} g {hours} h</translation>
    </message>
    <message>
      <source>{least} to {most}</source>
      <translation>da {least} a {most}</translation>
    </message>
    <message>
      <source>{name} lacks the role for this: {roles}.</source>
      <translation>{name} non ha il ruolo necessario: {roles}.</translation>
    </message>
    <message>
      <source>{points} bp</source>
      <translation>{points} pb</translation>
    </message>
    <message>
      <source>{type} {subject} returned: {codes}</source>
      <translation>{type} {subject} respinto: {codes}</translation>
    </message>
    <message>
      <source>{what} agrees: {figure}.</source>
      <translation>{what}: nessuna differenza ({figure}).</translation>
    </message>
    <message>
      <source>{what}: not checked. {reason}</source>
      <translation>{what}: verifica non eseguita. {reason}</translation>
    </message>
    <message>
      <source>{what}: the Bank says {theirs}, and we make it {ours}.</source>
      <translation>{what}: la Banca indica {theirs}, a noi risulta {ours}.</translation>
    </message>
    <message>
      <source>{what}: {figure} is within the {range} that our bids allow.</source>
      <translation>{what}: {figure} rientra nell'intervallo ammesso dalle nostre offerte ({range}).</translation>
    </message>
    <message>
      <source>{words} euros</source>
      <translation>{words} euro</translation>
    </message>
    <message>
      <source>{words} euros and {cents} cents</source>
      <translation>{words} euro e {cents} centesimi</translation>
    </message>
  </context>
  <context>
    <name>formats</name>
    <message>
      <source>Not read, as they are not workbooks: {names}.</source>
      <translation>File non letti, perché non sono file Excel: {names}.</translation>
    </message>
    <message>
      <source>Plain text cannot show hidden or struck-through rows: every row counts.</source>
      <translation>Il testo semplice non distingue le righe nascoste o barrate: ogni riga conta.</translation>
    </message>
    <message>
      <source>The clipboard</source>
      <translation>Il contenuto degli appunti</translation>
    </message>
    <message>
      <source>The file is damaged or incomplete. Download it again.</source>
      <translation>Il file è danneggiato o incompleto. Scaricarlo di nuovo.</translation>
    </message>
    <message>
      <source>The file is protected by a password. Open it, then copy and paste the table.</source>
      <translation>Il file è protetto da password. Aprirlo, poi copiare e incollare la tabella.</translation>
    </message>
    <message>
      <source>The file is under rights management. Open it, then copy and paste the table.</source>
      <translation>Il file è protetto dalla gestione dei diritti (IRM). Aprirlo, poi copiare e incollare la tabella.</translation>
    </message>
    <message>
      <source>The text</source>
      <translation>Il testo</translation>
    </message>
    <message>
      <source>The workbook is damaged or incomplete. Open it and save it again.</source>
      <translation>Il file Excel è danneggiato o incompleto. Aprirlo e salvarlo di nuovo.</translation>
    </message>
    <message>
      <source>The workbook unpacks to more than {size} MB.</source>
      <translation>Il file Excel, decompresso, supera {size} MB.</translation>
    </message>
    <message>
      <source>The zip holds more than {count} files.</source>
      <translation>Lo zip contiene più di {count} file.</translation>
    </message>
    <message>
      <source>This is a file of type {kind}, not a spreadsheet that can be read. Save the table as XLSX or CSV, or copy and paste it.</source>
      <translation>È un file di tipo {kind}, non un foglio di calcolo leggibile. Salvare la tabella come XLSX o CSV, oppure copiarla e incollarla.</translation>
    </message>
    <message>
      <source>This web page holds no table. Open it, then copy and paste the table.</source>
      <translation>Questa pagina web non contiene tabelle. Aprirla, poi copiare e incollare la tabella.</translation>
    </message>
    <message>
      <source>{path} is larger than 5 MB.</source>
      <translation>{path} supera 5 MB.</translation>
    </message>
  </context>
  <context>
    <name>forms</name>
    <message>
      <source>A recovery form must fit one page: shorten its names or wording.</source>
      <translation>Un modulo di recovery deve stare in una pagina: accorciare i nomi o il testo.</translation>
    </message>
    <message>
      <source>Enter the card's PIN.</source>
      <translation>Inserire il PIN della smart card.</translation>
    </message>
    <message>
      <source>One more wrong PIN locks the card.</source>
      <translation>Un altro PIN errato blocca la smart card.</translation>
    </message>
    <message>
      <source>Page {page} would be blank as a fax. Scan the form again, darker and with no empty page, or fax the sheet yourself.</source>
      <translation>Via fax la pagina {page} risulterebbe bianca. Ripetere la scansione del modulo, più scura e senza pagine vuote, oppure inviare il foglio via fax a mano.</translation>
    </message>
    <message>
      <source>Page {page} would be largely black as a fax. Scan it again in good light, with nothing around the sheet, or fax the sheet yourself.</source>
      <translation>Via fax la pagina {page} risulterebbe in gran parte nera. Ripetere la scansione con buona luce e senza nulla intorno al foglio, oppure inviare il foglio via fax a mano.</translation>
    </message>
    <message>
      <source>The PIN has expired. Change it with the card's own program.</source>
      <translation>Il PIN è scaduto. Cambiarlo con il programma della smart card.</translation>
    </message>
    <message>
      <source>The PIN is wrong. It was tried once; a card locks after a few tries.</source>
      <translation>Il PIN è errato. È stato provato una volta; dopo pochi tentativi la smart card si blocca.</translation>
    </message>
    <message>
      <source>The PIN is wrong. One more wrong PIN locks the card.</source>
      <translation>Il PIN è errato. Un altro PIN errato blocca la smart card.</translation>
    </message>
    <message>
      <source>The card could not sign ({kind}).</source>
      <translation>Firma con la smart card non riuscita ({kind}).</translation>
    </message>
    <message>
      <source>The card holds no key for this certificate of {name}. Choose another certificate, or sign by hand.</source>
      <translation>La smart card non contiene la chiave di questo certificato di {name}. Scegliere un altro certificato, oppure firmare a mano.</translation>
    </message>
    <message>
      <source>The card in {reader}, or something on it, cannot be read ({kind}).</source>
      <translation>Impossibile leggere la smart card in {reader}, o parte del suo contenuto ({kind}).</translation>
    </message>
    <message>
      <source>The card is already unlocked, so its PIN cannot be checked. Close any other program that uses it, take it out and put it back, and sign again.</source>
      <translation>La carta è già sbloccata, quindi il PIN non può essere verificato. Chiudere gli altri programmi che la usano, estrarla e reinserirla, e firmare di nuovo.</translation>
    </message>
    <message>
      <source>The card is locked. Sign by hand, or use another.</source>
      <translation>La smart card è bloccata. Firmare a mano, o usarne un'altra.</translation>
    </message>
    <message>
      <source>The card is not in the reader, or cannot be read ({kind}).</source>
      <translation>La smart card non è nel lettore, oppure non è leggibile ({kind}).</translation>
    </message>
    <message>
      <source>The card is not in the reader.</source>
      <translation>La smart card non è nel lettore.</translation>
    </message>
    <message>
      <source>The card readers cannot be listed ({kind}). Unplug any other reader, and look again.</source>
      <translation>Impossibile elencare i lettori di smart card ({kind}). Scollegare gli altri lettori e cercare di nuovo.</translation>
    </message>
    <message>
      <source>The card took this PIN to log in, but refused it as its second PIN, for signing. Do not try again: that PIN could lock. Save the form, sign it with the card's own program, and attach that file.</source>
      <translation>La smart card ha accettato questo PIN per l'accesso, ma lo ha rifiutato come secondo PIN, quello di firma. Non riprovare: il PIN di firma potrebbe bloccarsi. Salvare il modulo, firmarlo con il programma della smart card e allegare quel file.</translation>
    </message>
    <message>
      <source>The certificate of {name} expired on {day}.</source>
      <translation>Il certificato di {name} è scaduto il {day}.</translation>
    </message>
    <message>
      <source>The certificate of {name} is not valid until {day}.</source>
      <translation>Il certificato di {name} non è valido prima del {day}.</translation>
    </message>
    <message>
      <source>The file is larger than 20 MB.</source>
      <translation>Il file supera 20 MB.</translation>
    </message>
    <message>
      <source>The file is not a readable PDF or image.</source>
      <translation>Il file non è un PDF o un'immagine leggibile.</translation>
    </message>
    <message>
      <source>The file is too large: the most is {pages} pages of 80 megapixels.</source>
      <translation>Il file è troppo grande: il massimo è {pages} pagine da 80 megapixel.</translation>
    </message>
    <message>
      <source>The file was signed or updated more than {most} times.</source>
      <translation>Il file è stato firmato o aggiornato più di {most} volte.</translation>
    </message>
    <message>
      <source>The letterhead {path} is not a readable image.</source>
      <translation>La carta intestata {path} non è un'immagine leggibile.</translation>
    </message>
    <message>
      <source>The passphrase is wrong, or the file holds no key and certificate.</source>
      <translation>La password è errata, o il file non contiene chiave e certificato.</translation>
    </message>
    <message>
      <source>The signature cannot be checked: the file lacks its signer's certificate.</source>
      <translation>La firma non è verificabile: nel file manca il certificato del firmatario.</translation>
    </message>
    <message>
      <source>The signature does not match the certificate of {name}, so it was discarded. The key may have been renewed without its certificate. Choose another, or sign by hand.</source>
      <translation>La firma non corrisponde al certificato di {name} ed è stata scartata. La chiave potrebbe essere stata rinnovata senza il certificato. Sceglierne un altro, oppure firmare a mano.</translation>
    </message>
    <message>
      <source>The signature is broken or was removed: the file bears no signature.</source>
      <translation>La firma è danneggiata o è stata rimossa: il file non risulta firmato.</translation>
    </message>
    <message>
      <source>The signature is broken: it cannot be read.</source>
      <translation>La firma non è integra: è illeggibile.</translation>
    </message>
    <message>
      <source>The signature is broken: the file was changed after signing.</source>
      <translation>La firma non è integra: il file è stato modificato dopo la firma.</translation>
    </message>
    <message>
      <source>The smart card library cannot start ({kind}). Check that the reader is plugged in and that the smart card service is running, and look again.</source>
      <translation>La libreria della smart card non si avvia ({kind}). Controllare che il lettore sia collegato e che il servizio smart card sia attivo, e cercare di nuovo.</translation>
    </message>
    <message>
      <source>The smart card library {path} cannot be loaded.</source>
      <translation>Impossibile caricare la libreria della smart card {path}.</translation>
    </message>
    <message>
      <source>This S/MIME message is encrypted, or its signature is detached. Sign the form as a .p7m that contains it (CAdES), or as a PDF (PAdES).</source>
      <translation>Questo messaggio S/MIME è cifrato, oppure ha la firma separata. Firmare il modulo come .p7m che lo contiene (CAdES) o come PDF (PAdES).</translation>
    </message>
    <message>
      <source>This card asks for its PIN again at each signature, which the desk cannot do through the reader's keypad. Save the form, sign it with the card's own program, and attach that file.</source>
      <translation>Questa smart card richiede di nuovo il PIN a ogni firma, e Asta Desk non può chiederlo tramite il tastierino del lettore. Salvare il modulo, firmarlo con il programma della smart card e allegare quel file.</translation>
    </message>
    <message>
      <source>This certificate could not sign ({kind}). Choose another, or sign by hand.</source>
      <translation>Impossibile firmare con questo certificato ({kind}). Sceglierne un altro, oppure firmare a mano.</translation>
    </message>
    <message>
      <source>This file holds the form among other data, with no signature that the desk can read. Attach a signed PDF, a .p7m or a scan.</source>
      <translation>Questo file contiene il modulo insieme ad altri dati, senza una firma che Asta Desk possa leggere. Allegare un PDF firmato, un .p7m o una scansione.</translation>
    </message>
    <message>
      <source>This is a time-stamped envelope (.tsd), which the desk cannot open. Extract the signed .p7m or PDF with the signing program, and use that file.</source>
      <translation>Questa è una busta con marca temporale (.tsd), che Asta Desk non può aprire. Estrarre il .p7m o il PDF firmato con il programma di firma e usare quel file.</translation>
    </message>
    <message>
      <source>This is not the form that was approved: a note, field or stamp lies over page {page}.</source>
      <translation>Non è il modulo approvato: una nota, un campo o un timbro copre la pagina {page}.</translation>
    </message>
    <message>
      <source>This is not the form that was approved: a script can change its pages.</source>
      <translation>Non è il modulo approvato: uno script può cambiarne le pagine.</translation>
    </message>
    <message>
      <source>This is not the form that was approved: it is not a PDF.</source>
      <translation>Non è il modulo approvato: non è un PDF.</translation>
    </message>
    <message>
      <source>This is not the form that was approved: page {page} differs.</source>
      <translation>Non è il modulo approvato: la pagina {page} è diversa.</translation>
    </message>
    <message>
      <source>This is not the form that was approved: the number of pages differs.</source>
      <translation>Non è il modulo approvato: il numero di pagine è diverso.</translation>
    </message>
    <message>
      <source>This is the form as it was saved: it has not been signed.</source>
      <translation>È il modulo così come è stato salvato: non è firmato.</translation>
    </message>
    <message>
      <source>This reader has its own keypad. Leave the PIN empty here, and type it there.</source>
      <translation>Questo lettore ha un proprio tastierino. Lasciare vuoto il PIN qui e digitarlo sul lettore.</translation>
    </message>
    <message>
      <source>This signature is detached: it does not contain the form.</source>
      <translation>Questa firma è separata: non contiene il modulo.</translation>
    </message>
    <message>
      <source>address: it is required for post</source>
      <translation>address: è obbligatorio per la posta fisica</translation>
    </message>
    <message>
      <source>bids: a price cannot be negative</source>
      <translation>bids: un prezzo non può essere negativo</translation>
    </message>
    <message>
      <source>it is not an ISIN, or its check digit is wrong</source>
      <translation>non è un ISIN, o la sua cifra di controllo è errata</translation>
    </message>
    <message>
      <source>pec: an e-mail address is required</source>
      <translation>pec: occorre un indirizzo e-mail</translation>
    </message>
    <message>
      <source>repayment: it is before the settlement</source>
      <translation>repayment: precede il regolamento</translation>
    </message>
    <message>
      <source>second_custodian: the two parts need two different people</source>
      <translation>second_custodian: le due parti richiedono due persone diverse</translation>
    </message>
    <message>
      <source>tested_to: it is before the start of the tests</source>
      <translation>tested_to: precede l'inizio del collaudo</translation>
    </message>
    <message>
      <source>write it in euros, with no mark between the thousands</source>
      <translation>va scritto in euro, senza separatore delle migliaia</translation>
    </message>
    <message>
      <source>{path} is not a PKCS#12 file.</source>
      <translation>{path} non è un file PKCS#12.</translation>
    </message>
    <message>
      <source>{where}: a paragraph is text of up to {most} characters.</source>
      <translation>{where}: un paragrafo è un testo di non oltre {most} caratteri.</translation>
    </message>
    <message>
      <source>{where}: the form has no field named {field}.</source>
      <translation>{where}: il modulo non ha un campo di nome {field}.</translation>
    </message>
    <message>
      <source>{where}: the form has no such paragraph.</source>
      <translation>{where}: il modulo non ha tale paragrafo.</translation>
    </message>
    <message>
      <source>{where}: the form's font has no {character} ({name}, U+{code}).</source>
      <translation>{where}: il carattere tipografico del modulo non ha {character} ({name}, U+{code}).</translation>
    </message>
  </context>
  <context>
    <name>gateway</name>
    <message>
      <source>Authentication key</source>
      <translation>Chiave di autenticazione</translation>
    </message>
    <message>
      <source>Encryption key</source>
      <translation>Chiave di crittografia</translation>
    </message>
    <message>
      <source>It fails authentication: the check digits are wrong.</source>
      <translation>Non supera l'autenticazione: la cifra di controllo è errata.</translation>
    </message>
    <message>
      <source>Link down: the folder {path} cannot be written.</source>
      <translation>Collegamento interrotto: impossibile scrivere nella cartella {path}.</translation>
    </message>
    <message>
      <source>Link down: the folder {path} is missing.</source>
      <translation>Collegamento interrotto: manca la cartella {path}.</translation>
    </message>
    <message>
      <source>Link down: {path} already exists.</source>
      <translation>Collegamento interrotto: {path} esiste già.</translation>
    </message>
    <message>
      <source>Link down: {path}: {cause}.</source>
      <translation>Collegamento interrotto: {path}: {cause}.</translation>
    </message>
    <message>
      <source>Mail server {host}: {cause}.</source>
      <translation>Server di posta {host}: {cause}.</translation>
    </message>
    <message>
      <source>Microsoft 365 sign-in: {cause}.</source>
      <translation>Accesso a Microsoft 365: {cause}.</translation>
    </message>
    <message>
      <source>Other files that are stuck in the inbox: {count}.</source>
      <translation>Altri file bloccati nella cartella di arrivo: {count}.</translation>
    </message>
    <message>
      <source>Sign in to Microsoft 365 to send e-mail.</source>
      <translation>Accedere a Microsoft 365 per inviare e-mail.</translation>
    </message>
    <message>
      <source>The link failed while sending ({cause}). The message may have left.</source>
      <translation>Il collegamento è caduto durante l'invio ({cause}). Il messaggio potrebbe essere partito.</translation>
    </message>
    <message>
      <source>The mail server did not confirm the e-mail ({cause}). It may have left: ask the Bank.</source>
      <translation>Il server di posta non ha confermato l'e-mail ({cause}). Potrebbe essere partita: chiedere alla Banca d'Italia.</translation>
    </message>
    <message>
      <source>The security module failed ({kind}).</source>
      <translation>Errore del modulo di sicurezza ({kind}).</translation>
    </message>
    <message>
      <source>The security module {name} cannot be loaded: {cause}</source>
      <translation>Impossibile caricare il modulo di sicurezza {name}: {cause}</translation>
    </message>
    <message>
      <source>The security module's answer does not fit the message.</source>
      <translation>La risposta del modulo di sicurezza non è adatta al messaggio.</translation>
    </message>
    <message>
      <source>The sign-in was not finished in time.</source>
      <translation>L'accesso non è stato completato in tempo.</translation>
    </message>
    <message>
      <source>The system keyring failed ({kind}). Is it unlocked?</source>
      <translation>Errore del portachiavi di sistema ({kind}). È sbloccato?</translation>
    </message>
    <message>
      <source>The system keyring is waiting to be unlocked.</source>
      <translation>Il portachiavi di sistema attende di essere sbloccato.</translation>
    </message>
    <message>
      <source>Try the keyring again on the Keys screen, or enter the keys there to use until Asta Desk closes.</source>
      <translation>Riprovare il portachiavi dalla schermata Chiavi, o inserirvi le chiavi, che varranno fino alla chiusura di Asta Desk.</translation>
    </message>
    <message>
      <source>You can close this page and return to Asta Desk.</source>
      <translation>Si può chiudere questa pagina e tornare ad Asta Desk.</translation>
    </message>
    <message>
      <source>it cannot be reached ({cause})</source>
      <translation>non è raggiungibile ({cause})</translation>
    </message>
    <message>
      <source>it did not answer in time</source>
      <translation>non ha risposto in tempo</translation>
    </message>
    <message>
      <source>it does not allow this way of logging in</source>
      <translation>non consente questo metodo di accesso</translation>
    </message>
    <message>
      <source>it does not offer this login (only: {list})</source>
      <translation>non offre questo tipo di accesso (solo: {list})</translation>
    </message>
    <message>
      <source>it hung up</source>
      <translation>ha chiuso la connessione</translation>
    </message>
    <message>
      <source>it no longer takes passwords. Set mail.login to "microsoft" in the settings, and sign in to Microsoft 365</source>
      <translation>non accetta più password. Nelle impostazioni, impostare mail.login su "microsoft" e accedere a Microsoft 365</translation>
    </message>
    <message>
      <source>it refused</source>
      <translation>ha rifiutato</translation>
    </message>
    <message>
      <source>it refused the address {address}</source>
      <translation>ha rifiutato l'indirizzo {address}</translation>
    </message>
    <message>
      <source>it refused the sender {address}</source>
      <translation>ha rifiutato il mittente {address}</translation>
    </message>
    <message>
      <source>its answer cannot be understood</source>
      <translation>la sua risposta non è comprensibile</translation>
    </message>
    <message>
      <source>its answer was cut short</source>
      <translation>la sua risposta si è interrotta</translation>
    </message>
    <message>
      <source>its certificate cannot be verified ({why})</source>
      <translation>il suo certificato non è verificabile ({why})</translation>
    </message>
    <message>
      <source>its name, the user or the password has a character that cannot be sent</source>
      <translation>il suo nome, l'utente o la password contiene un carattere non trasmissibile</translation>
    </message>
    <message>
      <source>something else answered, perhaps a proxy (HTTP {status})</source>
      <translation>ha risposto un altro sistema, forse un proxy (HTTP {status})</translation>
    </message>
    <message>
      <source>the Microsoft 365 sign-in was not accepted</source>
      <translation>l'accesso a Microsoft 365 non è stato accettato</translation>
    </message>
    <message>
      <source>the file {path} is missing</source>
      <translation>manca il file {path}</translation>
    </message>
    <message>
      <source>the proxy's address, in HTTPS_PROXY or the system's settings, is not valid. Write it as http://user:password@host:port, with any symbol in the user or password percent-encoded</source>
      <translation>l'indirizzo del proxy, in HTTPS_PROXY o nelle impostazioni di sistema, non è valido. Scriverlo come http://utente:password@host:porta, con i simboli di utente e password in codifica percentuale</translation>
    </message>
    <message>
      <source>the service is unavailable for now (HTTP {status})</source>
      <translation>il servizio non è al momento disponibile (HTTP {status})</translation>
    </message>
    <message>
      <source>the user or password was not accepted</source>
      <translation>utente o password non accettati</translation>
    </message>
    <message>
      <source>{file} is in the journal, but cannot be moved to {folder} ({cause}).</source>
      <translation>{file} è nel giornale, ma non può essere spostato in {folder} ({cause}).</translation>
    </message>
    <message>
      <source>{file} is waiting in the inbox and cannot be read ({cause}). Close the program that has it open, or check its permissions.</source>
      <translation>{file} è in attesa nella cartella di arrivo e non può essere letto ({cause}). Chiudere il programma che lo tiene aperto o controllarne i permessi.</translation>
    </message>
    <message>
      <source>{key}: not entered. Enter it on the Keys screen.</source>
      <translation>{key}: non inserita. Inserirla nella schermata Chiavi.</translation>
    </message>
    <message>
      <source>{path} is not a PEM or DER certificate</source>
      <translation>{path} non è un certificato PEM o DER</translation>
    </message>
    <message>
      <source>{text} is not one e-mail address.</source>
      <translation>{text} non è un singolo indirizzo e-mail.</translation>
    </message>
  </context>
  <context>
    <name>intake</name>
    <message>
      <source>A quotation mark is out of place, or a cell is too long.</source>
      <translation>C'è una virgoletta fuori posto, o una cella troppo lunga.</translation>
    </message>
    <message>
      <source>An earlier row gives other figures for this auction.</source>
      <translation>Una riga precedente riporta altri dati per quest'asta.</translation>
    </message>
    <message>
      <source>Give amounts in euros under “Amount”, or in millions under “Amount (mln)”.</source>
      <translation>Indicare gli importi in euro sotto “Importo”, o in milioni sotto “Importo (mln)”.</translation>
    </message>
    <message>
      <source>It is partly struck through. Strike out the whole row, or none of it.</source>
      <translation>È barrata solo in parte. Barrare tutta la riga, oppure nulla.</translation>
    </message>
    <message>
      <source>No bids were found: there are no headings and no figures.</source>
      <translation>Nessuna offerta trovata: non ci sono né intestazioni né cifre.</translation>
    </message>
    <message>
      <source>No column is headed {names}.</source>
      <translation>Nessuna colonna ha l'intestazione {names}.</translation>
    </message>
    <message>
      <source>Row {row} skipped, as {reason}: {text}</source>
      <translation>Riga {row} saltata, perché è {reason}: {text}</translation>
    </message>
    <message>
      <source>Row {row} was not understood: {text}. {cause}</source>
      <translation>Riga {row} non riconosciuta: {text}. {cause}</translation>
    </message>
    <message>
      <source>Several sheets hold bids ({names}). Copy and paste the one you mean.</source>
      <translation>Più fogli contengono offerte ({names}). Copiare e incollare quello voluto.</translation>
    </message>
    <message>
      <source>The amount allotted is more than the amount bid, or has no price.</source>
      <translation>L'assegnato supera il richiesto, o manca il prezzo.</translation>
    </message>
    <message>
      <source>The amount is merged over several rows, so it may be each row's or their total. Give each row its own amount.</source>
      <translation>L'importo è in una cella unita su più righe, quindi può essere di ogni riga o il loro totale. Indicare l'importo di ogni riga.</translation>
    </message>
    <message>
      <source>The auction, settlement and maturity are not in that order.</source>
      <translation>Le date di asta, regolamento e scadenza non sono in quest'ordine.</translation>
    </message>
    <message>
      <source>The cell holds the error {error}.</source>
      <translation>La cella contiene l'errore {error}.</translation>
    </message>
    <message>
      <source>The cell is empty.</source>
      <translation>La cella è vuota.</translation>
    </message>
    <message>
      <source>The cell's format scales it by one unit, and its heading or label gives another.</source>
      <translation>Il formato scala la cella in un'unità, ma l'intestazione o l'etichetta ne indica un'altra.</translation>
    </message>
    <message>
      <source>The cell's format scales it like an amount, and it should be a quote.</source>
      <translation>Il formato scala la cella come un importo, ma dovrebbe essere una quotazione.</translation>
    </message>
    <message>
      <source>The file is neither text nor a workbook.</source>
      <translation>Il file non è né testo né un file Excel.</translation>
    </message>
    <message>
      <source>The formula was never calculated: open the file and save it.</source>
      <translation>La formula non è mai stata calcolata: aprire il file e salvarlo.</translation>
    </message>
    <message>
      <source>The spreadsheet has turned the cell into a date or a time.</source>
      <translation>Il foglio di calcolo ha trasformato la cella in una data o in un orario.</translation>
    </message>
    <message>
      <source>The table has more than 10,000 rows, or a million cells.</source>
      <translation>La tabella supera le 10.000 righe, o il milione di celle.</translation>
    </message>
    <message>
      <source>The table has no bids for this round.</source>
      <translation>La tabella non ha offerte per questa tornata.</translation>
    </message>
    <message>
      <source>{file} holds none of Banca d'Italia's auction results.</source>
      <translation>{file} non contiene risultati d'asta della Banca d'Italia.</translation>
    </message>
    <message>
      <source>{line} has bids in two tables. Keep only one.</source>
      <translation>{line} ha offerte in due tabelle. Tenerne una sola.</translation>
    </message>
    <message>
      <source>{line} has no bids in the table, and is left as it is.</source>
      <translation>{line} non ha offerte nella tabella, e resta com'è.</translation>
    </message>
    <message>
      <source>{text} has a fraction of a cent.</source>
      <translation>{text} contiene una frazione di centesimo.</translation>
    </message>
    <message>
      <source>{text} is ambiguous: the separator may mark decimals or thousands. Write it in full.</source>
      <translation>{text} è ambiguo: il separatore può indicare decimali o migliaia. Scriverlo per intero.</translation>
    </message>
    <message>
      <source>{text} is neither O nor S.</source>
      <translation>{text} non è né O né S.</translation>
    </message>
    <message>
      <source>{text} is not a date such as 29/10/2026.</source>
      <translation>{text} non è una data come 29/10/2026.</translation>
    </message>
    <message>
      <source>{text} is not a price, yield or rate.</source>
      <translation>{text} non è un prezzo, un rendimento o un tasso.</translation>
    </message>
    <message>
      <source>{text} is not a time such as 11:00.</source>
      <translation>{text} non è un orario come 11:00.</translation>
    </message>
    <message>
      <source>{text} is not a tranche number.</source>
      <translation>{text} non è un numero di tranche.</translation>
    </message>
    <message>
      <source>{text} is not a valid ISIN.</source>
      <translation>{text} non è un ISIN valido.</translation>
    </message>
    <message>
      <source>{text} is not an amount in millions.</source>
      <translation>{text} non è un importo in milioni.</translation>
    </message>
    <message>
      <source>{text} is not an amount.</source>
      <translation>{text} non è un importo.</translation>
    </message>
    <message>
      <source>{text} is text, and its separator could mark thousands.</source>
      <translation>{text} è un testo, e il separatore potrebbe indicare le migliaia.</translation>
    </message>
    <message>
      <source>{text} is too long to be a number.</source>
      <translation>{text} è troppo lungo per essere un numero.</translation>
    </message>
    <message>
      <source>{text} names a unit that cannot be used.</source>
      <translation>{text} indica un'unità che non si può usare.</translation>
    </message>
  </context>
  <context>
    <name>journal</name>
    <message>
      <source>Event {seq} was hidden from searches.</source>
      <translation>L'evento {seq} è stato nascosto alle ricerche.</translation>
    </message>
    <message>
      <source>Event {seq} was removed.</source>
      <translation>L'evento {seq} è stato rimosso.</translation>
    </message>
    <message>
      <source>Event {seq}, or what came with it, was altered.</source>
      <translation>L'evento {seq}, o un suo allegato, è stato alterato.</translation>
    </message>
    <message>
      <source>Events {first} to {last} were removed.</source>
      <translation>Gli eventi da {first} a {last} sono stati rimossi.</translation>
    </message>
    <message>
      <source>The backup could not be written to {path}: {cause}.</source>
      <translation>Impossibile scrivere il backup in {path}: {cause}.</translation>
    </message>
    <message>
      <source>The chain does not end where the journal says it does.</source>
      <translation>La catena non termina dove indica il giornale.</translation>
    </message>
    <message>
      <source>The damaged journal could not be set aside: {cause}.</source>
      <translation>Impossibile mettere da parte il giornale danneggiato: {cause}.</translation>
    </message>
    <message>
      <source>The database's schema {stray} holds a journal that another environment began. To use it here too, have the empty schema {own} created. To start afresh, have its tables moved to another schema.</source>
      <translation>Lo schema {stray} del database contiene un giornale iniziato da un altro ambiente. Per usarlo anche qui, far creare lo schema vuoto {own}. Per ripartire da zero, farne spostare le tabelle in un altro schema.</translation>
    </message>
    <message>
      <source>The desk's database user must own the journal's schema and tables.</source>
      <translation>L'utente del database usato dal desk deve essere proprietario dello schema e delle tabelle del giornale.</translation>
    </message>
    <message>
      <source>The journal cannot be used: {cause}.</source>
      <translation>Il giornale non è utilizzabile: {cause}.</translation>
    </message>
    <message>
      <source>The journal has format {found}, from a newer Asta Desk; this one reads up to {known}. Install the newer version.</source>
      <translation>Il giornale ha il formato {found}, di un Asta Desk più recente; questo legge fino al {known}. Installare la versione più recente.</translation>
    </message>
    <message>
      <source>The journal is missing or empty.</source>
      <translation>Il giornale manca o è vuoto.</translation>
    </message>
    <message>
      <source>The last change may or may not have been recorded.</source>
      <translation>Non è certo che l'ultima modifica sia stata registrata.</translation>
    </message>
    <message>
      <source>This journal belongs to the environment {found}, and this desk is in {wanted}.</source>
      <translation>Questo giornale appartiene all'ambiente {found}, mentre il desk è in {wanted}.</translation>
    </message>
    <message>
      <source>This seat has no copy of the journal yet.</source>
      <translation>Questa postazione non ha ancora una copia del giornale.</translation>
    </message>
    <message>
      <source>This seat's copy of the journal cannot be used: {cause}.</source>
      <translation>La copia del giornale di questa postazione non è utilizzabile: {cause}.</translation>
    </message>
    <message>
      <source>event {seq} is damaged, so restore a backup</source>
      <translation>l'evento {seq} è danneggiato, quindi occorre ripristinare un backup</translation>
    </message>
    <message>
      <source>it is locked by a write that has not finished</source>
      <translation>è bloccato da una scrittura non conclusa</translation>
    </message>
    <message>
      <source>its file was replaced or deleted while in use</source>
      <translation>il suo file è stato sostituito o eliminato durante l'uso</translation>
    </message>
    <message>
      <source>its head table must have exactly one row</source>
      <translation>la tabella head deve avere una sola riga</translation>
    </message>
    <message>
      <source>part of it is missing ({names})</source>
      <translation>ne manca una parte ({names})</translation>
    </message>
  </context>
  <context>
    <name>kit</name>
    <message>
      <source>All files</source>
      <translation>Tutti i file</translation>
    </message>
    <message>
      <source>Browse…</source>
      <translation>Sfoglia…</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Annulla</translation>
    </message>
    <message>
      <source>Drop one file at a time.</source>
      <translation>Trascinare un file alla volta.</translation>
    </message>
    <message>
      <source>Link down: the folders are not answering.</source>
      <translation>Collegamento interrotto: le cartelle non rispondono.</translation>
    </message>
    <message>
      <source>Preview</source>
      <translation>Anteprima</translation>
    </message>
    <message>
      <source>The details are in the log.</source>
      <translation>I dettagli sono nel log.</translation>
    </message>
    <message>
      <source>The journal is not answering.</source>
      <translation>Il giornale non risponde.</translation>
    </message>
    <message>
      <source>The printer did not take the job. Save the file, and print that.</source>
      <translation>La stampante non ha accettato la stampa. Salvare il file e stampare quello.</translation>
    </message>
    <message>
      <source>{path} could not be written whole. Check that its disk has room.</source>
      <translation>Impossibile scrivere per intero {path}. Verificare che il disco abbia spazio.</translation>
    </message>
  </context>
  <context>
    <name>market</name>
    <message>
      <source>An auction that we stayed out of counts only once its result is imported.</source>
      <translation>Un'asta a cui non abbiamo partecipato conta solo dopo averne importato il risultato.</translation>
    </message>
    <message>
      <source>Asked, mln</source>
      <translation>Richiesto, mln</translation>
    </message>
    <message>
      <source>Auctions added: {added}. Already known: {known}. Corrected: {corrected}.</source>
      <translation>Aste aggiunte: {added}. Già presenti: {known}. Corrette: {corrected}.</translation>
    </message>
    <message>
      <source>Corrected {auction}. {changes}</source>
      <translation>Correzione di {auction}. {changes}</translation>
    </message>
    <message>
      <source>Corrections, and what was not imported</source>
      <translation>Correzioni e dati non importati</translation>
    </message>
    <message>
      <source>Cover</source>
      <translation>Copertura</translation>
    </message>
    <message>
      <source>Day</source>
      <translation>Giorno</translation>
    </message>
    <message>
      <source>Import published results…</source>
      <translation>Importa i risultati pubblicati…</translation>
    </message>
    <message>
      <source>In {year}, over every security, we took {ours} of the {placed} mln on record: {share}.</source>
      <translation>Nel {year}, su tutti i titoli, ci sono stati assegnati {ours} mln sui {placed} dello storico: {share}.</translation>
    </message>
    <message>
      <source>Maximum offered</source>
      <translation>Importo massimo in asta</translation>
    </message>
    <message>
      <source>Minimum offered</source>
      <translation>Importo minimo in asta</translation>
    </message>
    <message>
      <source>Offered</source>
      <translation>Importo in asta</translation>
    </message>
    <message>
      <source>Our share is unweighted: nominal allotted to us over nominal placed. It is not the Treasury's score.</source>
      <translation>La nostra quota non è ponderata: è il nominale assegnato a noi sul nominale collocato. Non è il punteggio del Tesoro.</translation>
    </message>
    <message>
      <source>Our share may be higher: the journal lacks our outcome in {unknown} of the {count} auctions.</source>
      <translation>La nostra quota potrebbe essere maggiore. Aste senza il nostro risultato nel giornale: {unknown} su {count}.</translation>
    </message>
    <message>
      <source>Ours, mln</source>
      <translation>A noi, mln</translation>
    </message>
    <message>
      <source>Ours, unweighted: {auction}; {year}: {share}</source>
      <translation>Quota non ponderata: {auction}; {year}: {share}</translation>
    </message>
    <message>
      <source>Past auctions</source>
      <translation>Aste precedenti</translation>
    </message>
    <message>
      <source>Past auctions cannot be read</source>
      <translation>Impossibile leggere le aste precedenti</translation>
    </message>
    <message>
      <source>Placed, mln</source>
      <translation>Collocato, mln</translation>
    </message>
    <message>
      <source>Published results</source>
      <translation>Risultati pubblicati</translation>
    </message>
    <message>
      <source>The journal has no placement in {year}, so our share cannot be worked out.</source>
      <translation>Il giornale non ha collocamenti del {year} su cui calcolare la nostra quota.</translation>
    </message>
    <message>
      <source>The journal is unavailable, so our share of the year is not known.</source>
      <translation>Il giornale non è disponibile: la nostra quota dell'anno non è nota.</translation>
    </message>
    <message>
      <source>Tranche</source>
      <translation>Tranche</translation>
    </message>
    <message>
      <source>Unweighted share</source>
      <translation>Quota non ponderata</translation>
    </message>
    <message>
      <source>Yield at each auction</source>
      <translation>Rendimento a ogni asta</translation>
    </message>
    <message>
      <source>ordinary</source>
      <translation>ordinaria</translation>
    </message>
    <message>
      <source>{auction} was not imported: a later workbook gave other figures.</source>
      <translation>Asta {auction} non importata: un file più recente riporta altri dati.</translation>
    </message>
    <message>
      <source>{day}: {price}, {rate}, cover {cover}</source>
      <translation>{day}: {price}; {rate}; copertura {cover}</translation>
    </message>
    <message>
      <source>{kind}, not imported</source>
      <translation>{kind}, non importata</translation>
    </message>
  </context>
  <context>
    <name>meaning</name>
    <message>
      <source>A line takes at most 10,000 orders.</source>
      <translation>Un titolo ammette al massimo 10.000 ordini.</translation>
    </message>
    <message>
      <source>Amounts are in units of € {unit}.</source>
      <translation>Gli importi sono in unità di € {unit}.</translation>
    </message>
    <message>
      <source>An order is for a multiple of € 1,000, and this is for € {amount}.</source>
      <translation>Un ordine è per un multiplo di € 1.000, e questo è per € {amount}.</translation>
    </message>
    <message>
      <source>Column {column} has notes that were not acted on. Read them: {text}</source>
      <translation>La colonna {column} ha note di cui non si è tenuto conto. Leggerle: {text}</translation>
    </message>
    <message>
      <source>Column {column} is not part of the bids: {text}</source>
      <translation>La colonna {column} non fa parte delle offerte: {text}</translation>
    </message>
    <message>
      <source>Column {column} is not part of the orders.</source>
      <translation>La colonna {column} non fa parte degli ordini.</translation>
    </message>
    <message>
      <source>Hidden sheets not read: {names}.</source>
      <translation>Fogli nascosti non letti: {names}.</translation>
    </message>
    <message>
      <source>It could be for several lines ({names}). Give one ISIN.</source>
      <translation>Potrebbe riguardare più titoli ({names}). Indicare un solo ISIN.</translation>
    </message>
    <message>
      <source>It has a limit, but says {text} in column {column}.</source>
      <translation>Ha un limite, ma nella colonna {column} dice {text}.</translation>
    </message>
    <message>
      <source>It has no quote, and is not the total of any line.</source>
      <translation>Non ha una quotazione, e non è il totale di alcun titolo.</translation>
    </message>
    <message>
      <source>It is not clear which line this row is for. Give it its ISIN.</source>
      <translation>Non è chiaro a quale titolo si riferisca la riga. Indicarne l'ISIN.</translation>
    </message>
    <message>
      <source>Its limit is blank, but it has {text} in column {column}. Write the limit, or “at market”.</source>
      <translation>Il limite è vuoto, ma nella colonna {column} c'è {text}. Scrivere il limite, oppure “al meglio”.</translation>
    </message>
    <message>
      <source>Its limit is blank, but row {row} says {text}. Write the limit, or “at market”.</source>
      <translation>Il limite è vuoto, ma la riga {row} dice {text}. Scrivere il limite, o “al meglio”.</translation>
    </message>
    <message>
      <source>No orders were found. Head the columns reference, client, limit and amount.</source>
      <translation>Nessun ordine trovato. Intestare le colonne riferimento, cliente, limite e importo.</translation>
    </message>
    <message>
      <source>Other rows skipped: {count}.</source>
      <translation>Altre righe saltate: {count}.</translation>
    </message>
    <message>
      <source>Row {row} was read as part of the headings: {text}</source>
      <translation>Riga {row} letta come parte delle intestazioni: {text}</translation>
    </message>
    <message>
      <source>Several sheets hold orders ({names}). Copy and paste the one you mean.</source>
      <translation>Più fogli contengono ordini ({names}). Copiare e incollare quello voluto.</translation>
    </message>
    <message>
      <source>Sheets not read: {names}.</source>
      <translation>Fogli non letti: {names}.</translation>
    </message>
    <message>
      <source>The bids were read from under {headings}.</source>
      <translation>Le offerte sono state lette sotto {headings}.</translation>
    </message>
    <message>
      <source>The file is not in Unicode, and was read as Western European: check the names.</source>
      <translation>Il file non è in Unicode ed è stato letto come europeo occidentale: controllare i nomi dei clienti.</translation>
    </message>
    <message>
      <source>The order has no amount.</source>
      <translation>L'ordine non ha un importo.</translation>
    </message>
    <message>
      <source>The order has no reference.</source>
      <translation>L'ordine non ha un riferimento.</translation>
    </message>
    <message>
      <source>The order names no client, and is not for own account.</source>
      <translation>L'ordine non indica un cliente e non è in conto proprio.</translation>
    </message>
    <message>
      <source>The reference or the client holds an invisible character.</source>
      <translation>Il riferimento o il cliente contiene un carattere invisibile.</translation>
    </message>
    <message>
      <source>The reference {reference} is also in row {row}.</source>
      <translation>Il riferimento {reference} è anche nella riga {row}.</translation>
    </message>
    <message>
      <source>The sheet's format shows amounts in units of € {unit}. They were read in full.</source>
      <translation>Il formato del foglio mostra gli importi in unità di € {unit}. Sono stati letti per intero.</translation>
    </message>
    <message>
      <source>The table does not say which line its bids are for. Add a column of ISINs, or a title above each line's bids.</source>
      <translation>La tabella non dice a quale titolo si riferiscono le offerte. Aggiungere una colonna con gli ISIN, o il nome del titolo sopra le sue offerte.</translation>
    </message>
    <message>
      <source>The table has no orders.</source>
      <translation>La tabella non contiene ordini.</translation>
    </message>
    <message>
      <source>The table names no unit, so amounts were read in millions, as if typed.</source>
      <translation>La tabella non indica un'unità, quindi gli importi sono stati letti in milioni, come se digitati.</translation>
    </message>
    <message>
      <source>This may begin another line's bids, and names no line. Give it an ISIN, or remove it.</source>
      <translation>Qui potrebbero iniziare le offerte di un altro titolo, che non è indicato. Aggiungere l'ISIN, o togliere la riga.</translation>
    </message>
    <message>
      <source>a heading</source>
      <translation>un'intestazione</translation>
    </message>
    <message>
      <source>a note</source>
      <translation>una nota</translation>
    </message>
    <message>
      <source>it is for {other}</source>
      <translation>relativa a {other}</translation>
    </message>
    <message>
      <source>{name} is not a line of this round</source>
      <translation>relativa a {name}, che non è un titolo di questa tornata</translation>
    </message>
    <message>
      <source>{name} matches only {line}, and was read as that line.</source>
      <translation>{name} corrisponde solo a {line}, ed è stato letto così.</translation>
    </message>
    <message>
      <source>{path} is larger than 50 MB.</source>
      <translation>{path} supera 50 MB.</translation>
    </message>
    <message>
      <source>{quote} was read as {quote}%. If it is a fraction that means {percent}%, correct it.</source>
      <translation>{quote} è stato letto come {quote}%. Se è una frazione che vale {percent}%, correggerlo.</translation>
    </message>
    <message>
      <source>{text} cannot be a limit. Leave it empty for an order at market.</source>
      <translation>{text} non può essere un limite. Lasciarlo vuoto per un ordine al meglio.</translation>
    </message>
    <message>
      <source>{text} is garbled. Save the file as UTF-8, or as a workbook.</source>
      <translation>{text} è illeggibile. Salvare il file in UTF-8 o come file Excel.</translation>
    </message>
    <message>
      <source>{text} is longer than {count} characters.</source>
      <translation>{text} supera i {count} caratteri.</translation>
    </message>
    <message>
      <source>{text} is not a client: write the name.</source>
      <translation>{text} non è un cliente: scrivere il nome.</translation>
    </message>
    <message>
      <source>{text} is not an account: write client or own.</source>
      <translation>{text} non è un conto: scrivere cliente o proprio.</translation>
    </message>
    <message>
      <source>{text} may have been rounded: write out every digit.</source>
      <translation>{text} potrebbe essere arrotondato: scrivere tutte le cifre.</translation>
    </message>
    <message>
      <source>{text} may make it an order for own account. Give its account: client or own.</source>
      <translation>{text} potrebbe indicare un ordine in conto proprio. Indicare il conto: cliente o proprio.</translation>
    </message>
    <message>
      <source>€ {amount} is too large for any auction.</source>
      <translation>€ {amount} è troppo per qualsiasi asta.</translation>
    </message>
  </context>
  <context>
    <name>orders</name>
    <message>
      <source>A bid of our own</source>
      <translation>Offerta propria</translation>
    </message>
    <message>
      <source>A supplementary deals at the ordinary auction's level. We bid for these orders anyway, and they go to own account if that level is beyond their limit: {orders}.</source>
      <translation>Un supplementare è aggiudicato al livello dell'asta ordinaria. Per questi ordini si offre comunque, e vanno al conto proprio se quel livello è oltre il loro limite: {orders}.</translation>
    </message>
    <message>
      <source>Account</source>
      <translation>Conto</translation>
    </message>
    <message>
      <source>Add</source>
      <translation>Aggiungi</translation>
    </message>
    <message>
      <source>Add a bid of our own…</source>
      <translation>Aggiungi un'offerta propria…</translation>
    </message>
    <message>
      <source>Adjust</source>
      <translation>Ritocca</translation>
    </message>
    <message>
      <source>Allocation</source>
      <translation>Ripartizione</translation>
    </message>
    <message>
      <source>Allocation (F6)</source>
      <translation>Ripartizione (F6)</translation>
    </message>
    <message>
      <source>Allotted</source>
      <translation>Assegnato</translation>
    </message>
    <message>
      <source>Already in the book</source>
      <translation>Già nel book</translation>
    </message>
    <message>
      <source>Amount, mln</source>
      <translation>Importo, mln</translation>
    </message>
    <message>
      <source>As it was typed.</source>
      <translation>Come è stato digitato.</translation>
    </message>
    <message>
      <source>Back to the proposal</source>
      <translation>Torna alla proposta</translation>
    </message>
    <message>
      <source>Bid each group of orders at its least competitive limit: we risk nothing, but a client may miss a fill.</source>
      <translation>Offrire il limite meno competitivo di ogni gruppo di ordini: non rischiamo nulla, ma un cliente può restare escluso.</translation>
    </message>
    <message>
      <source>Bids to compare with the orders</source>
      <translation>Offerte da confrontare con gli ordini</translation>
    </message>
    <message>
      <source>Cancel order {reference}?</source>
      <translation>Annullare l'ordine {reference}?</translation>
    </message>
    <message>
      <source>Cancel order…</source>
      <translation>Annulla ordine…</translation>
    </message>
    <message>
      <source>Cancel the order</source>
      <translation>Annulla l'ordine</translation>
    </message>
    <message>
      <source>Cancel the orders that are marked as dead: {count}</source>
      <translation>Annulla gli ordini che la tabella dà per annullati: {count}</translation>
    </message>
    <message>
      <source>Change</source>
      <translation>Modifica</translation>
    </message>
    <message>
      <source>Change (F2)</source>
      <translation>Modifica (F2)</translation>
    </message>
    <message>
      <source>Change a share</source>
      <translation>Modifica una quota</translation>
    </message>
    <message>
      <source>Change a share…</source>
      <translation>Modifica una quota…</translation>
    </message>
    <message>
      <source>Changed orders</source>
      <translation>Ordini modificati</translation>
    </message>
    <message>
      <source>Changing order {reference}. Esc leaves it as it is.</source>
      <translation>Modifica dell'ordine {reference}. Esc lo lascia com'è.</translation>
    </message>
    <message>
      <source>Choose an order in the book first.</source>
      <translation>Scegliere prima un ordine nel book.</translation>
    </message>
    <message>
      <source>Choose an order to see each of its entries.</source>
      <translation>Scegliere un ordine per vederne tutte le registrazioni.</translation>
    </message>
    <message>
      <source>Clients</source>
      <translation>Clienti</translation>
    </message>
    <message>
      <source>Clients' cash</source>
      <translation>Controvalore clienti</translation>
    </message>
    <message>
      <source>Confirm the allocation</source>
      <translation>Conferma la ripartizione</translation>
    </message>
    <message>
      <source>Confirmations name clients: sign in with a role that sees them.</source>
      <translation>Le conferme riportano i nomi dei clienti: accedere con un ruolo che li vede.</translation>
    </message>
    <message>
      <source>Confirmed by {user}, {time}.</source>
      <translation>Confermata da {user}, {time}.</translation>
    </message>
    <message>
      <source>Ctrl+N new order   ·   Ctrl+V paste   ·   F2 change   ·   Del cancel</source>
      <translation>Ctrl+N nuovo ordine   ·   Ctrl+V incolla   ·   F2 modifica   ·   Canc annulla</translation>
    </message>
    <message>
      <source>Due to clients</source>
      <translation>Dovuto ai clienti</translation>
    </message>
    <message>
      <source>Earlier entry</source>
      <translation>Registrazione precedente</translation>
    </message>
    <message>
      <source>Enter in the book</source>
      <translation>Inserisci nel book</translation>
    </message>
    <message>
      <source>Entered by</source>
      <translation>Inserito da</translation>
    </message>
    <message>
      <source>Entered or changed after the cut-off.</source>
      <translation>Inserito o modificato dopo il termine.</translation>
    </message>
    <message>
      <source>Entries of the chosen order</source>
      <translation>Registrazioni dell'ordine scelto</translation>
    </message>
    <message>
      <source>Entries, latest first</source>
      <translation>Registrazioni, dalla più recente</translation>
    </message>
    <message>
      <source>Every limit is far from the reference of {level}.</source>
      <translation>Tutti i limiti sono lontani dal riferimento di {level}.</translation>
    </message>
    <message>
      <source>Every order is at market: give the quote at which to bid for them.</source>
      <translation>Tutti gli ordini sono al meglio: indicare a quale livello offrire.</translation>
    </message>
    <message>
      <source>Export to FIX…</source>
      <translation>Esporta in FIX…</translation>
    </message>
    <message>
      <source>F3 next not covered   ·   Ctrl+PgUp, PgDown another line</source>
      <translation>F3 prossimo non coperto   ·   Ctrl+PagSu, PagGiù altro titolo</translation>
    </message>
    <message>
      <source>F9 pack   ·   Ctrl+P pin   ·   Ctrl+M move   ·   Ctrl+B own bid   ·   Ctrl+L chart, then ←→</source>
      <translation>F9 accorpa   ·   Ctrl+P fissa   ·   Ctrl+M sposta   ·   Ctrl+B offerta propria   ·   Ctrl+L grafico, poi ←→</translation>
    </message>
    <message>
      <source>F9 proposes the best packing.</source>
      <translation>F9 propone il miglior accorpamento.</translation>
    </message>
    <message>
      <source>Flat</source>
      <translation>In pari</translation>
    </message>
    <message>
      <source>Folder for the confirmations</source>
      <translation>Cartella per le conferme</translation>
    </message>
    <message>
      <source>Give the reason for departing from the proposal.</source>
      <translation>Indicare il motivo dello scostamento dalla proposta.</translation>
    </message>
    <message>
      <source>I accept these prices</source>
      <translation>Accetto questi prezzi</translation>
    </message>
    <message>
      <source>I have read the warnings: {count}</source>
      <translation>Ho letto gli avvisi: {count}</translation>
    </message>
    <message>
      <source>If it clears at {quote}</source>
      <translation>Aggiudicazione a {quote}</translation>
    </message>
    <message>
      <source>Its bid</source>
      <translation>Offerta</translation>
    </message>
    <message>
      <source>Keep it</source>
      <translation>Mantienilo</translation>
    </message>
    <message>
      <source>Language</source>
      <translation>Lingua</translation>
    </message>
    <message>
      <source>Leave it empty for an order at market.</source>
      <translation>Lasciare vuoto per un ordine al meglio.</translation>
    </message>
    <message>
      <source>Level {quote} pinned</source>
      <translation>Livello {quote} fissato</translation>
    </message>
    <message>
      <source>Limit</source>
      <translation>Limite</translation>
    </message>
    <message>
      <source>Long</source>
      <translation>Lunghi</translation>
    </message>
    <message>
      <source>Marked as dead in the table, but live in the book until cancelled: {orders}.</source>
      <translation>Annullati nella tabella, ma ancora attivi nel book finché non li si annulla anche qui: {orders}.</translation>
    </message>
    <message>
      <source>Move order {reference}</source>
      <translation>Sposta l'ordine {reference}</translation>
    </message>
    <message>
      <source>Move the chosen order…</source>
      <translation>Sposta l'ordine scelto…</translation>
    </message>
    <message>
      <source>Moved, € × ticks</source>
      <translation>Spostato, € × tick</translation>
    </message>
    <message>
      <source>New orders</source>
      <translation>Ordini nuovi</translation>
    </message>
    <message>
      <source>No client has an order {reference}.</source>
      <translation>Nessun cliente ha un ordine {reference}.</translation>
    </message>
    <message>
      <source>No client has an order.</source>
      <translation>Nessun cliente ha ordini.</translation>
    </message>
    <message>
      <source>No level leaves us long or short.</source>
      <translation>Nessun livello ci lascia lunghi o corti.</translation>
    </message>
    <message>
      <source>No orders or bids to draw.</source>
      <translation>Nessun ordine né offerta da mostrare.</translation>
    </message>
    <message>
      <source>No orders yet. Type one above, paste them from a spreadsheet, or drop a file.</source>
      <translation>Ancora nessun ordine. Digitarne uno qui sopra, incollarli da un foglio o trascinare un file.</translation>
    </message>
    <message>
      <source>No placement, supplementary or buyback is announced.</source>
      <translation>Non è annunciato alcun collocamento, supplementare o riacquisto.</translation>
    </message>
    <message>
      <source>Not covered: {count}, for {amount}</source>
      <translation>Non coperti: {count}, per {amount}</translation>
    </message>
    <message>
      <source>Nothing is sent from here.</source>
      <translation>Da qui non si invia nulla.</translation>
    </message>
    <message>
      <source>Nothing was confirmed: correct these prices, or accept the warnings.</source>
      <translation>Nulla è stato confermato: correggere questi prezzi, oppure accettare gli avvisi.</translation>
    </message>
    <message>
      <source>Nothing was confirmed: the allocation has changed since you looked.</source>
      <translation>Nulla è stato confermato: nel frattempo la ripartizione è cambiata.</translation>
    </message>
    <message>
      <source>Nothing was entered: order {reference} has changed since you looked.</source>
      <translation>Nulla è stato inserito: nel frattempo l'ordine {reference} è cambiato.</translation>
    </message>
    <message>
      <source>Nothing was entered: these references are another client's: {orders}. Give new references, or confirm that the earlier orders are to be replaced.</source>
      <translation>Nulla è stato inserito: questi riferimenti sono di un altro cliente: {orders}. Usare nuovi riferimenti, o confermare che gli ordini precedenti vanno sostituiti.</translation>
    </message>
    <message>
      <source>One bid will be at this level, however the rest are packed.</source>
      <translation>Un'offerta sarà a questo livello, comunque si accorpi il resto.</translation>
    </message>
    <message>
      <source>Order</source>
      <translation>Ordine</translation>
    </message>
    <message>
      <source>Order book</source>
      <translation>Book degli ordini</translation>
    </message>
    <message>
      <source>Order book (F6)</source>
      <translation>Book (F6)</translation>
    </message>
    <message>
      <source>Order {reference} is given twice.</source>
      <translation>L'ordine {reference} compare due volte.</translation>
    </message>
    <message>
      <source>Order {reference} is in the book.</source>
      <translation>L'ordine {reference} è nel book.</translation>
    </message>
    <message>
      <source>Order {reference} moved to {quote}</source>
      <translation>Ordine {reference} spostato a {quote}</translation>
    </message>
    <message>
      <source>Order {reference} was cancelled. To enter it again, give it a new reference.</source>
      <translation>L'ordine {reference} è stato annullato. Per inserirlo di nuovo, dargli un nuovo riferimento.</translation>
    </message>
    <message>
      <source>Ordered</source>
      <translation>Richiesto</translation>
    </message>
    <message>
      <source>Orders</source>
      <translation>Ordini</translation>
    </message>
    <message>
      <source>Orders against bids, level by level</source>
      <translation>Ordini e offerte, livello per livello</translation>
    </message>
    <message>
      <source>Orders are taken for placements, supplementaries and buybacks only.</source>
      <translation>Gli ordini si raccolgono solo per collocamenti, supplementari e riacquisti.</translation>
    </message>
    <message>
      <source>Orders at market</source>
      <translation>Ordini al meglio</translation>
    </message>
    <message>
      <source>Orders at market bid at {quote}</source>
      <translation>Ordini al meglio offerti a {quote}</translation>
    </message>
    <message>
      <source>Orders entered, changed or cancelled after the cut-off or the result: {orders}. The proposal gives these no more than was ordered in time.</source>
      <translation>Ordini inseriti, modificati o annullati dopo il termine o il risultato: {orders}. La proposta non assegna loro più di quanto richiesto in tempo.</translation>
    </message>
    <message>
      <source>Orders: {count}, for {amount}</source>
      <translation>Ordini: {count}, per {amount}</translation>
    </message>
    <message>
      <source>Our bids did not cover these orders, so they are filled after those that were covered: {orders}.</source>
      <translation>Le nostre offerte non coprivano questi ordini, che sono quindi serviti dopo quelli coperti: {orders}.</translation>
    </message>
    <message>
      <source>Our gain</source>
      <translation>Nostro utile</translation>
    </message>
    <message>
      <source>Our loss</source>
      <translation>Nostra perdita</translation>
    </message>
    <message>
      <source>Our trade is left out, because its price is not known.</source>
      <translation>La nostra operazione è esclusa, perché il prezzo non è noto.</translation>
    </message>
    <message>
      <source>Outcome</source>
      <translation>Esito</translation>
    </message>
    <message>
      <source>Own account</source>
      <translation>Conto proprio</translation>
    </message>
    <message>
      <source>Own account takes up the difference.</source>
      <translation>La differenza va al conto proprio.</translation>
    </message>
    <message>
      <source>Own account's cash</source>
      <translation>Controvalore conto proprio</translation>
    </message>
    <message>
      <source>Own bid of {bid}</source>
      <translation>Offerta propria di {bid}</translation>
    </message>
    <message>
      <source>Own orders</source>
      <translation>Ordini propri</translation>
    </message>
    <message>
      <source>PROVISIONAL</source>
      <translation>PROVVISORIA</translation>
    </message>
    <message>
      <source>Pack (F9)</source>
      <translation>Accorpa (F9)</translation>
    </message>
    <message>
      <source>Pack again</source>
      <translation>Riaccorpa</translation>
    </message>
    <message>
      <source>Packing</source>
      <translation>Accorpamento</translation>
    </message>
    <message>
      <source>Paste</source>
      <translation>Incolla</translation>
    </message>
    <message>
      <source>Pin a level</source>
      <translation>Fissa un livello</translation>
    </message>
    <message>
      <source>Pin a level…</source>
      <translation>Fissa un livello…</translation>
    </message>
    <message>
      <source>Proposal</source>
      <translation>Proposta</translation>
    </message>
    <message>
      <source>Put in the grid (Ctrl+G)</source>
      <translation>In griglia (Ctrl+G)</translation>
    </message>
    <message>
      <source>Quote for orders at market…</source>
      <translation>Quotazione per gli ordini al meglio…</translation>
    </message>
    <message>
      <source>Reason for departing from the proposal</source>
      <translation>Motivo dello scostamento dalla proposta</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Rimuovi</translation>
    </message>
    <message>
      <source>Save confirmations…</source>
      <translation>Salva le conferme…</translation>
    </message>
    <message>
      <source>Short</source>
      <translation>Corti</translation>
    </message>
    <message>
      <source>Tax and commission are not included.</source>
      <translation>Imposte e spese di negoziazione non sono incluse.</translation>
    </message>
    <message>
      <source>That is beyond the client's limit of {limit}.</source>
      <translation>Va oltre il limite del cliente di {limit}.</translation>
    </message>
    <message>
      <source>The Bank's cash</source>
      <translation>Controvalore della Banca</translation>
    </message>
    <message>
      <source>The Bank's result</source>
      <translation>Risultato della Banca</translation>
    </message>
    <message>
      <source>The allocation has changed: make your changes again.</source>
      <translation>La ripartizione è cambiata: ripetere le modifiche.</translation>
    </message>
    <message>
      <source>The allocation is not confirmed: its trades are marked PROVISIONAL.</source>
      <translation>La ripartizione non è confermata: le sue operazioni sono contrassegnate PROVISIONAL.</translation>
    </message>
    <message>
      <source>The allocation is reopened: the Bank has replaced its result. Confirm it again.</source>
      <translation>La ripartizione è riaperta: la Banca ha sostituito il risultato. Confermarla di nuovo.</translation>
    </message>
    <message>
      <source>The allocation is reopened: the orders have changed. Confirm it again.</source>
      <translation>La ripartizione è riaperta: gli ordini sono cambiati. Confermarla di nuovo.</translation>
    </message>
    <message>
      <source>The allocation is reopened: the terms have changed. Confirm it again.</source>
      <translation>La ripartizione è riaperta: le condizioni sono cambiate. Confermarla di nuovo.</translation>
    </message>
    <message>
      <source>The bids in the grid</source>
      <translation>Le offerte in griglia</translation>
    </message>
    <message>
      <source>The bids that stand</source>
      <translation>Le offerte valide</translation>
    </message>
    <message>
      <source>The book has changed. F9 packs it again.</source>
      <translation>Il book è cambiato. F9 lo riaccorpa.</translation>
    </message>
    <message>
      <source>The client ordered {amount}.</source>
      <translation>Il cliente ha ordinato {amount}.</translation>
    </message>
    <message>
      <source>The clients cannot have more than the {amount} allotted.</source>
      <translation>I clienti non possono ricevere più di quanto ci è stato assegnato ({amount}).</translation>
    </message>
    <message>
      <source>The clients' trades are left out: your role does not see clients.</source>
      <translation>Le operazioni dei clienti sono escluse: questo ruolo non vede i clienti.</translation>
    </message>
    <message>
      <source>The cut-off has passed: no new bid can be sent for these orders.</source>
      <translation>Il termine è scaduto: per questi ordini non si possono inviare nuove offerte.</translation>
    </message>
    <message>
      <source>The delivery of {isin} is left out: enter its buyback price.</source>
      <translation>Il versamento di {isin} è escluso: inserire il prezzo di riacquisto.</translation>
    </message>
    <message>
      <source>The journal still lacks events from {seats}, so orders may be missing or wrong.</source>
      <translation>Nel giornale mancano ancora eventi di {seats}, quindi gli ordini possono essere incompleti o errati.</translation>
    </message>
    <message>
      <source>The order will join a bid at this level. Its limit does not change.</source>
      <translation>L'ordine confluirà in un'offerta a questo livello. Il suo limite non cambia.</translation>
    </message>
    <message>
      <source>The proposed bids</source>
      <translation>Le offerte proposte</translation>
    </message>
    <message>
      <source>The result differs from our own figures.</source>
      <translation>Il risultato differisce dai nostri calcoli.</translation>
    </message>
    <message>
      <source>The result has not come, so there is nothing to allocate.</source>
      <translation>Il risultato non è arrivato: non c'è nulla da ripartire.</translation>
    </message>
    <message>
      <source>The row of {reference} is marked as dead, but in the book that reference belongs to {client}. That order stays live.</source>
      <translation>La riga di {reference} risulta annullata, ma nel book quel riferimento appartiene a {client}. Quell'ordine resta attivo.</translation>
    </message>
    <message>
      <source>The same goes for: {orders}.</source>
      <translation>Lo stesso vale per: {orders}.</translation>
    </message>
    <message>
      <source>The terms and the result do not give the price and accrued interest.</source>
      <translation>Le condizioni e il risultato non danno prezzo e dietimi.</translation>
    </message>
    <message>
      <source>The trades with clients are left out.</source>
      <translation>Le operazioni con i clienti sono escluse.</translation>
    </message>
    <message>
      <source>Their amount</source>
      <translation>Loro importo</translation>
    </message>
    <message>
      <source>Their limits</source>
      <translation>Loro limiti</translation>
    </message>
    <message>
      <source>There are no orders in it.</source>
      <translation>Non contiene ordini.</translation>
    </message>
    <message>
      <source>There are no orders to pack.</source>
      <translation>Non ci sono ordini da accorpare.</translation>
    </message>
    <message>
      <source>There is no trade in securities to export.</source>
      <translation>Non ci sono operazioni in titoli da esportare.</translation>
    </message>
    <message>
      <source>These bids cover every order.</source>
      <translation>Queste offerte coprono ogni ordine.</translation>
    </message>
    <message>
      <source>These orders get a bid of their own, instead of joining the most competitive one.</source>
      <translation>Questi ordini avranno un'offerta a parte, invece di confluire nella più competitiva.</translation>
    </message>
    <message>
      <source>These orders were cancelled earlier, and stay cancelled: {orders}.</source>
      <translation>Questi ordini erano già annullati, e restano annullati: {orders}.</translation>
    </message>
    <message>
      <source>These references are another client's, whose orders would be replaced: {orders}.</source>
      <translation>Questi riferimenti sono di un altro cliente, i cui ordini verrebbero sostituiti: {orders}.</translation>
    </message>
    <message>
      <source>This assumes that bids at that level are filled in full.</source>
      <translation>Nell'ipotesi che le offerte a quel livello siano accolte per intero.</translation>
    </message>
    <message>
      <source>This auction takes {count} bids: too few for the orders and what you have fixed.</source>
      <translation>L'asta ammette {count} offerte: troppo poche per gli ordini e per ciò che è stato fissato.</translation>
    </message>
    <message>
      <source>This bid is for no order, and leaves one bid fewer for the orders.</source>
      <translation>Questa offerta non serve alcun ordine, e lascia agli ordini un'offerta in meno.</translation>
    </message>
    <message>
      <source>This is a proposal: nobody has confirmed it.</source>
      <translation>È una proposta: nessuno l'ha confermata.</translation>
    </message>
    <message>
      <source>This line has no order {reference}.</source>
      <translation>Questo titolo non ha un ordine {reference}.</translation>
    </message>
    <message>
      <source>This line is closed to bids.</source>
      <translation>Il titolo non accetta più offerte.</translation>
    </message>
    <message>
      <source>Time</source>
      <translation>Ora</translation>
    </message>
    <message>
      <source>Top-up</source>
      <translation>Integrazione</translation>
    </message>
    <message>
      <source>Total</source>
      <translation>Totale</translation>
    </message>
    <message>
      <source>Totals</source>
      <translation>Totali</translation>
    </message>
    <message>
      <source>Type a bid.</source>
      <translation>Digitare un'offerta.</translation>
    </message>
    <message>
      <source>Warnings, and what was left out</source>
      <translation>Avvisi, e ciò che è stato tralasciato</translation>
    </message>
    <message>
      <source>We are allotted</source>
      <translation>Assegnato a noi</translation>
    </message>
    <message>
      <source>We do not know which of our bids stood, so the prices proposed may be wrong.</source>
      <translation>Non sappiamo quali nostre offerte fossero valide: i prezzi proposti potrebbero essere errati.</translation>
    </message>
    <message>
      <source>Within limits</source>
      <translation>Entro i limiti</translation>
    </message>
    <message>
      <source>Worst case</source>
      <translation>Caso peggiore</translation>
    </message>
    <message>
      <source>Worst case: long {amount}</source>
      <translation>Caso peggiore: lunghi di {amount}</translation>
    </message>
    <message>
      <source>Worst case: short {amount}</source>
      <translation>Caso peggiore: corti di {amount}</translation>
    </message>
    <message>
      <source>Your changes are not confirmed yet.</source>
      <translation>Le modifiche non sono ancora confermate.</translation>
    </message>
    <message>
      <source>adjusted</source>
      <translation>modificata</translation>
    </message>
    <message>
      <source>after the cut-off</source>
      <translation>dopo il termine</translation>
    </message>
    <message>
      <source>already in</source>
      <translation>già presente</translation>
    </message>
    <message>
      <source>changed order</source>
      <translation>modificato</translation>
    </message>
    <message>
      <source>confirmed</source>
      <translation>confermata</translation>
    </message>
    <message>
      <source>covered</source>
      <translation>coperto</translation>
    </message>
    <message>
      <source>in full</source>
      <translation>per intero</translation>
    </message>
    <message>
      <source>in part</source>
      <translation>in parte</translation>
    </message>
    <message>
      <source>mln</source>
      <translation>mln</translation>
    </message>
    <message>
      <source>new order</source>
      <translation>nuovo</translation>
    </message>
    <message>
      <source>not covered</source>
      <translation>non coperto</translation>
    </message>
    <message>
      <source>{amount} at market</source>
      <translation>{amount} al meglio</translation>
    </message>
    <message>
      <source>{quote} is off the tick of {tick}.</source>
      <translation>{quote} non è multiplo del tick di {tick}.</translation>
    </message>
  </context>
  <context>
    <name>paperwork</name>
    <message>
      <source>A dotted blank is left: put a field there, or remove it.</source>
      <translation>Restano dei puntini: sostituirli con un campo o eliminarli.</translation>
    </message>
    <message>
      <source>ABI code</source>
      <translation>Codice ABI</translation>
    </message>
    <message>
      <source>ARCHIVE</source>
      <translation>ARCHIVIO</translation>
    </message>
    <message>
      <source>Address</source>
      <translation>Indirizzo</translation>
    </message>
    <message>
      <source>Adopt the marked passages</source>
      <translation>Adotta i passi evidenziati</translation>
    </message>
    <message>
      <source>Agent</source>
      <translation>Regolante</translation>
    </message>
    <message>
      <source>Agent's ABI code</source>
      <translation>Codice ABI del regolante</translation>
    </message>
    <message>
      <source>Annex</source>
      <translation>Allegato</translation>
    </message>
    <message>
      <source>Annex {number} of {name}: a likely passage for each paragraph.</source>
      <translation>Allegato {number} di {name}: un passo probabile per ogni paragrafo.</translation>
    </message>
    <message>
      <source>Appoint a settlement agent</source>
      <translation>Designazione del regolante</translation>
    </message>
    <message>
      <source>Ask for a test session</source>
      <translation>Richiesta di collaudo</translation>
    </message>
    <message>
      <source>Ask for keys</source>
      <translation>Richiesta delle chiavi</translation>
    </message>
    <message>
      <source>Ask to use the network</source>
      <translation>Richiesta di uso della rete</translation>
    </message>
    <message>
      <source>Asta Desk's text</source>
      <translation>Testo di Asta Desk</translation>
    </message>
    <message>
      <source>Available from</source>
      <translation>Disponibili dal</translation>
    </message>
    <message>
      <source>Card, for login only: {name}, until {day}</source>
      <translation>Smart card, solo autenticazione: {name}, fino al {day}</translation>
    </message>
    <message>
      <source>Card: {name}, until {day}</source>
      <translation>Smart card: {name}, fino al {day}</translation>
    </message>
    <message>
      <source>Certificate</source>
      <translation>Certificato</translation>
    </message>
    <message>
      <source>Certified e-mail (PEC)</source>
      <translation>Posta elettronica certificata (PEC)</translation>
    </message>
    <message>
      <source>Change the custodians</source>
      <translation>Variazione dei responsabili</translation>
    </message>
    <message>
      <source>Channel</source>
      <translation>Canale</translation>
    </message>
    <message>
      <source>Choose a certificate, or print the form and sign it by hand.</source>
      <translation>Scegliere un certificato, oppure stampare il modulo e firmarlo a mano.</translation>
    </message>
    <message>
      <source>Choose post or PEC for notices</source>
      <translation>Scelta fra posta e PEC</translation>
    </message>
    <message>
      <source>City</source>
      <translation>Città</translation>
    </message>
    <message>
      <source>Confirm or change key custodians</source>
      <translation>Responsabili delle chiavi</translation>
    </message>
    <message>
      <source>Confirm the custodians</source>
      <translation>Conferma dei responsabili</translation>
    </message>
    <message>
      <source>Contacts</source>
      <translation>Contatti</translation>
    </message>
    <message>
      <source>Country</source>
      <translation>Paese</translation>
    </message>
    <message>
      <source>Dealer</source>
      <translation>Operatore</translation>
    </message>
    <message>
      <source>Document</source>
      <translation>Documento</translation>
    </message>
    <message>
      <source>E-mail</source>
      <translation>E-mail</translation>
    </message>
    <message>
      <source>Fax</source>
      <translation>Fax</translation>
    </message>
    <message>
      <source>Field</source>
      <translation>Campo</translation>
    </message>
    <message>
      <source>File specimen signatures</source>
      <translation>Specimen di firma</translation>
    </message>
    <message>
      <source>Fill this from the bid grid, with Recovery, so that its bids are checked and recorded. Here you can print it blank and change its wording.</source>
      <translation>Si compila dalla griglia, con Recovery, così le offerte sono controllate e registrate. Qui lo si può stampare in bianco e cambiarne il testo.</translation>
    </message>
    <message>
      <source>First custodian</source>
      <translation>Primo responsabile</translation>
    </message>
    <message>
      <source>Forms</source>
      <translation>Moduli</translation>
    </message>
    <message>
      <source>How did it go out?</source>
      <translation>Come è stato inviato?</translation>
    </message>
    <message>
      <source>If the Bank gets it today, it can take effect from {day}.</source>
      <translation>Se la Banca lo riceve oggi, può decorrere dal {day}.</translation>
    </message>
    <message>
      <source>In charge of the test</source>
      <translation>Responsabile del test</translation>
    </message>
    <message>
      <source>Issue it without the stamp, to send to the Bank</source>
      <translation>Emetti senza la dicitura di prova, per l'invio alla Banca</translation>
    </message>
    <message>
      <source>Issued documents</source>
      <translation>Documenti emessi</translation>
    </message>
    <message>
      <source>It cannot be printed or saved until its auction is over.</source>
      <translation>Non si può stampare né salvare finché la sua asta non è conclusa.</translation>
    </message>
    <message>
      <source>It goes to {addressee}.</source>
      <translation>Va inviato a {addressee}.</translation>
    </message>
    <message>
      <source>It must go as a paper original, signed by hand, and never by PEC.</source>
      <translation>Va inviato in originale cartaceo, con firma autografa, e mai per PEC.</translation>
    </message>
    <message>
      <source>Key</source>
      <translation>Chiave</translation>
    </message>
    <message>
      <source>Key file</source>
      <translation>File della chiave</translation>
    </message>
    <message>
      <source>Key file…</source>
      <translation>File della chiave…</translation>
    </message>
    <message>
      <source>Leave the stamp off</source>
      <translation>Togli la dicitura</translation>
    </message>
    <message>
      <source>Look again</source>
      <translation>Cerca ancora</translation>
    </message>
    <message>
      <source>Looking for certificates…</source>
      <translation>Ricerca dei certificati…</translation>
    </message>
    <message>
      <source>Make this form from the bid grid.</source>
      <translation>Preparare questo modulo dalla griglia delle offerte.</translation>
    </message>
    <message>
      <source>Mark as sent</source>
      <translation>Segna come inviato</translation>
    </message>
    <message>
      <source>Mark as sent…</source>
      <translation>Segna come inviato…</translation>
    </message>
    <message>
      <source>NOT SENT</source>
      <translation>NON INVIATA</translation>
    </message>
    <message>
      <source>Names, one to a line</source>
      <translation>Nominativi, uno per riga</translation>
    </message>
    <message>
      <source>No card or key file was found for {name}.</source>
      <translation>Non è stata trovata una smart card, né un file della chiave, per {name}.</translation>
    </message>
    <message>
      <source>No document matches the search.</source>
      <translation>Nessun documento corrisponde alla ricerca.</translation>
    </message>
    <message>
      <source>No paper original is needed: it goes by post or PEC, as chosen in Annex 4.</source>
      <translation>Non serve l'originale cartaceo: va per posta o PEC, come scelto nell'allegato 4.</translation>
    </message>
    <message>
      <source>No signer's name was found on the form: compare it yourself.</source>
      <translation>Sul modulo non è stato trovato il nome del firmatario: va confrontato a mano.</translation>
    </message>
    <message>
      <source>Nobody on record may sign this on that day. Add signers in the settings.</source>
      <translation>Nessuna persona registrata può firmarlo quel giorno. Aggiungere i firmatari nelle impostazioni.</translation>
    </message>
    <message>
      <source>Not checked: whether the certificate's issuer is trusted, or has revoked it.</source>
      <translation>Non verificato: se chi ha emesso il certificato è attendibile, o lo ha revocato.</translation>
    </message>
    <message>
      <source>Open the Agreement…</source>
      <translation>Apri la Convenzione…</translation>
    </message>
    <message>
      <source>Open your copy of the Italian Agreement, as a PDF or text.</source>
      <translation>Aprire la propria copia della Convenzione in italiano, in PDF o testo.</translation>
    </message>
    <message>
      <source>Other contacts</source>
      <translation>Altri contatti</translation>
    </message>
    <message>
      <source>Outside the live environment, a recovery form is always stamped.</source>
      <translation>Fuori dall'ambiente di produzione un modulo di recovery reca sempre la dicitura di prova.</translation>
    </message>
    <message>
      <source>PEC address</source>
      <translation>Indirizzo PEC</translation>
    </message>
    <message>
      <source>Place</source>
      <translation>Luogo</translation>
    </message>
    <message>
      <source>Post</source>
      <translation>Posta fisica</translation>
    </message>
    <message>
      <source>Print blank…</source>
      <translation>Stampa in bianco…</translation>
    </message>
    <message>
      <source>Print…</source>
      <translation>Stampa…</translation>
    </message>
    <message>
      <source>Purpose</source>
      <translation>Scopo</translation>
    </message>
    <message>
      <source>Record of the auction {auction}</source>
      <translation>Scheda dell'asta {auction}</translation>
    </message>
    <message>
      <source>Recovery bid</source>
      <translation>Domanda in recovery</translation>
    </message>
    <message>
      <source>Recovery bid: exchange</source>
      <translation>Recovery: concambio</translation>
    </message>
    <message>
      <source>Recovery bid: placement or buyback</source>
      <translation>Recovery: collocamento o riacquisto</translation>
    </message>
    <message>
      <source>Rehearsal's test certificate</source>
      <translation>Certificato di prova</translation>
    </message>
    <message>
      <source>Restore</source>
      <translation>Ripristina</translation>
    </message>
    <message>
      <source>Save blank…</source>
      <translation>Salva in bianco…</translation>
    </message>
    <message>
      <source>Save the form again, and sign that file.</source>
      <translation>Salvare di nuovo il modulo e firmare quel file.</translation>
    </message>
    <message>
      <source>Save…</source>
      <translation>Salva…</translation>
    </message>
    <message>
      <source>Search by title, ISIN, date, user or hash</source>
      <translation>Cerca per nome, ISIN, data, utente o hash</translation>
    </message>
    <message>
      <source>Second custodian</source>
      <translation>Secondo responsabile</translation>
    </message>
    <message>
      <source>Select the passage yourself for: {titles}.</source>
      <translation>Selezionare a mano il passo per: {titles}.</translation>
    </message>
    <message>
      <source>Sent to the printer.</source>
      <translation>Inviato alla stampante.</translation>
    </message>
    <message>
      <source>Sent: {how}. Recorded by {user} on {moment}.</source>
      <translation>Inviato: {how}. Registrato da {user} il {moment}.</translation>
    </message>
    <message>
      <source>Sign</source>
      <translation>Firma</translation>
    </message>
    <message>
      <source>Sign and save…</source>
      <translation>Firma e salva…</translation>
    </message>
    <message>
      <source>Sign digitally</source>
      <translation>Firma digitalmente</translation>
    </message>
    <message>
      <source>Signer</source>
      <translation>Firmatario</translation>
    </message>
    <message>
      <source>Signer's title</source>
      <translation>Qualifica</translation>
    </message>
    <message>
      <source>Stamp</source>
      <translation>Dicitura</translation>
    </message>
    <message>
      <source>Telephone</source>
      <translation>Telefono</translation>
    </message>
    <message>
      <source>Tested from</source>
      <translation>Collaudo dal</translation>
    </message>
    <message>
      <source>Tested until</source>
      <translation>Collaudo fino al</translation>
    </message>
    <message>
      <source>That is ten business days, and it needs both Annex 4 and Annex 5 (art. 9).</source>
      <translation>Sono dieci giorni lavorativi, e occorrono sia l'allegato 4 sia l'allegato 5 (art. 9).</translation>
    </message>
    <message>
      <source>That is ten days, and never between an auction and its settlement (art. 22).</source>
      <translation>Sono dieci giorni, e mai fra un'asta e il suo regolamento (art. 22).</translation>
    </message>
    <message>
      <source>The Agreement does not demand a paper original, and names no PEC address.</source>
      <translation>La Convenzione non richiede l'originale cartaceo e non indica un indirizzo PEC.</translation>
    </message>
    <message>
      <source>The Agreement sets no waiting period for it.</source>
      <translation>La Convenzione non prevede un periodo di attesa.</translation>
    </message>
    <message>
      <source>The Bank expects its own text. Adopt it from the Agreement that you signed, and read each paragraph before you save. What is in braces stands for the form's data.</source>
      <translation>La Banca si attende il proprio testo. Adottarlo dalla Convenzione sottoscritta e rileggere ogni paragrafo prima di salvare. Le voci fra graffe stanno per i dati del modulo.</translation>
    </message>
    <message>
      <source>The Bank sets the day, never between an auction and its settlement (art. 17).</source>
      <translation>La decorrenza è fissata dalla Banca, mai fra un'asta e il suo regolamento (art. 17).</translation>
    </message>
    <message>
      <source>The agent's acceptance</source>
      <translation>Accettazione del regolante</translation>
    </message>
    <message>
      <source>The certificate is in the name of {holder}, but the form names {signer}.</source>
      <translation>Il certificato è intestato a {holder}, ma il modulo indica {signer}.</translation>
    </message>
    <message>
      <source>The certificate of {name} is for logging in: it lacks non-repudiation, so the Bank may refuse its signature.</source>
      <translation>Il certificato di {name} è di autenticazione: non prevede il non ripudio, e la Banca potrebbe rifiutarne la firma.</translation>
    </message>
    <message>
      <source>The form is dated {date}, and the auction closes on {day}.</source>
      <translation>La data del modulo è {date}, mentre l'asta chiude in data {day}.</translation>
    </message>
    <message>
      <source>The journal has no auction of {name}, so this form could not be counted against the day's ceiling or the direct-debit cap. Enter its announcement first, with Enter by hand in the window.</source>
      <translation>Il giornale non ha aste di {name}, quindi questo modulo non potrebbe essere conteggiato nel massimale giornaliero o nel limite di addebito diretto. Inserire prima l'annuncio, con Inserisci a mano nella finestra.</translation>
    </message>
    <message>
      <source>The journal has no auction of {name}, so this form's terms were not checked, and it is not recorded as a bid.</source>
      <translation>Il giornale non ha alcuna asta di {name}, quindi le condizioni del modulo non sono state controllate e il modulo non è registrato come offerta.</translation>
    </message>
    <message>
      <source>The settings do not list {name} as able to sign this form that day.</source>
      <translation>Nelle impostazioni {name} non risulta abilitato a firmare questo modulo quel giorno.</translation>
    </message>
    <message>
      <source>The signature uses SHA-1 or MD5, which can be forged. Sign with SHA-256.</source>
      <translation>La firma usa SHA-1 o MD5, che si possono falsificare. Firmare con SHA-256.</translation>
    </message>
    <message>
      <source>This annex goes on paper, signed by hand. Print it instead.</source>
      <translation>Questo allegato va su carta, con firma autografa. Occorre stamparlo.</translation>
    </message>
    <message>
      <source>This copy is stamped {stamp}: it is not for real use.</source>
      <translation>Questa copia reca la dicitura {stamp}: non vale per l'uso reale.</translation>
    </message>
    <message>
      <source>This desk's text</source>
      <translation>Testo di questo desk</translation>
    </message>
    <message>
      <source>This document cannot be marked as sent that way.</source>
      <translation>Questo documento non può essere segnato come inviato con quel mezzo.</translation>
    </message>
    <message>
      <source>This file has no digital signature, so it cannot be verified. Check every figure.</source>
      <translation>Il file non ha una firma digitale, quindi non è verificabile. Controllare ogni cifra.</translation>
    </message>
    <message>
      <source>This form has labels only, and no running text.</source>
      <translation>Questo modulo ha solo etichette, senza testo corrente.</translation>
    </message>
    <message>
      <source>This form has not been sent yet. Print, save or send it from Recovery.</source>
      <translation>Questo modulo non è ancora stato inviato. Stamparlo, salvarlo o inviarlo da Recovery.</translation>
    </message>
    <message>
      <source>This form is for ABI code {theirs}, but the desk's is {ours}.</source>
      <translation>Questo modulo è per il codice ABI {theirs}, ma quello del desk è {ours}.</translation>
    </message>
    <message>
      <source>This form replaces the one already sent.</source>
      <translation>Questo modulo sostituisce quello già inviato.</translation>
    </message>
    <message>
      <source>This form was discarded or replaced, or never arrived.</source>
      <translation>Questo modulo è stato scartato o sostituito, oppure non è mai arrivato.</translation>
    </message>
    <message>
      <source>This form was not found in {name}. Is it the right Agreement, in Italian? You can still select each passage yourself.</source>
      <translation>Modulo non trovato in {name}. È la Convenzione giusta, in italiano? Si può comunque selezionare ogni passo a mano.</translation>
    </message>
    <message>
      <source>To be signed by {name}.</source>
      <translation>Da firmare a cura di {name}.</translation>
    </message>
    <message>
      <source>Unlike Asta Desk's text, this one does not give: {fields}.</source>
      <translation>A differenza del testo di Asta Desk, questo non riporta: {fields}.</translation>
    </message>
    <message>
      <source>Use the selection</source>
      <translation>Usa la selezione</translation>
    </message>
    <message>
      <source>Valid from</source>
      <translation>Valido dal</translation>
    </message>
    <message>
      <source>Whatever is signed, printed or saved is kept here.</source>
      <translation>Qui si conserva tutto ciò che viene firmato, stampato o salvato.</translation>
    </message>
    <message>
      <source>Withdraw from the Agreement</source>
      <translation>Recesso dalla Convenzione</translation>
    </message>
    <message>
      <source>Without the stamp {stamp}, this is a real letter in the name of {dealer}. The journal records that you issued it without the stamp.</source>
      <translation>Senza la dicitura {stamp}, questa è una vera lettera a nome di {dealer}. Il giornale registra chi l'ha emessa senza dicitura.</translation>
    </message>
    <message>
      <source>Wording</source>
      <translation>Testo</translation>
    </message>
    <message>
      <source>Wording: Asta Desk's. Compare it with the Agreement that you signed.</source>
      <translation>Testo: quello di Asta Desk. Confrontarlo con la Convenzione firmata.</translation>
    </message>
    <message>
      <source>Wording: this desk's own in {paragraphs}.</source>
      <translation>Testo: quello di questo desk in {paragraphs}.</translation>
    </message>
    <message>
      <source>Wording: this desk's own throughout.</source>
      <translation>Testo: interamente di questo desk.</translation>
    </message>
    <message>
      <source>Wording…</source>
      <translation>Testo…</translation>
    </message>
    <message>
      <source>Your copy of the Agreement</source>
      <translation>Copia della Convenzione</translation>
    </message>
    <message>
      <source>blank</source>
      <translation>in bianco</translation>
    </message>
    <message>
      <source>for real use</source>
      <translation>uso reale</translation>
    </message>
    <message>
      <source>sent out</source>
      <translation>inviato</translation>
    </message>
    <message>
      <source>{auction} takes the form {annex}.</source>
      <translation>Per {auction} serve il modulo {annex}.</translation>
    </message>
    <message>
      <source>{field}: the form says {given}, but {auction} has {right}.</source>
      <translation>{field}: il modulo indica {given}, ma per {auction} vale {right}.</translation>
    </message>
    <message>
      <source>{file}, issued by {user}.</source>
      <translation>{file}, emesso da {user}.</translation>
    </message>
    <message>
      <source>{name} holds no text. A scan needs text recognition first.</source>
      <translation>{name} non contiene testo. Una scansione richiede prima il riconoscimento del testo (OCR).</translation>
    </message>
    <message>
      <source>{name} is damaged, or needs a password.</source>
      <translation>{name} è danneggiato o richiede una password.</translation>
    </message>
    <message>
      <source>{name} is neither a PDF nor plain text.</source>
      <translation>{name} non è né un PDF né un testo semplice.</translation>
    </message>
    <message>
      <source>{name} is too large for an Agreement: the most is {megabytes} MB, {pages} pages and two million characters.</source>
      <translation>{name} è troppo grande per una Convenzione: il massimo è {megabytes} MB, {pages} pagine e due milioni di caratteri.</translation>
    </message>
    <message>
      <source>{path} cannot be read: {reason}</source>
      <translation>Impossibile leggere {path}: {reason}</translation>
    </message>
    <message>
      <source>{path} is not a PDF.</source>
      <translation>{path} non è un PDF.</translation>
    </message>
    <message>
      <source>{shown} of {found} found</source>
      <translation>{shown} su {found} trovati</translation>
    </message>
  </context>
  <context>
    <name>protocol</name>
    <message>
      <source>IDC 040 and 050 do not match the envelope.</source>
      <translation>Gli IDC 040 e 050 non corrispondono alla busta.</translation>
    </message>
    <message>
      <source>It comes from {abi}, not from the Bank.</source>
      <translation>Proviene da {abi}, non dalla Banca.</translation>
    </message>
    <message>
      <source>It is for another application, {code}.</source>
      <translation>È per un'altra applicazione, {code}.</translation>
    </message>
    <message>
      <source>It is for another dealer, {abi}.</source>
      <translation>È per un altro operatore, {abi}.</translation>
    </message>
    <message>
      <source>It is for another environment, {code}.</source>
      <translation>È per un altro ambiente, {code}.</translation>
    </message>
    <message>
      <source>The Bank sends no {type} in category {code}.</source>
      <translation>La Banca non invia {type} nella categoria {code}.</translation>
    </message>
  </context>
  <context>
    <name>recovering</name>
    <message>
      <source>A fax cannot carry a digital signature. Print the form and sign it by hand.</source>
      <translation>Un fax non può recare una firma digitale. Stampare il modulo e firmarlo a mano.</translation>
    </message>
    <message>
      <source>A fax needs a hand signature. A digitally signed PDF is only our record.</source>
      <translation>Il fax richiede la firma autografa. Il PDF firmato digitalmente resta solo ai nostri atti.</translation>
    </message>
    <message>
      <source>A form counts against the limits until it is sent, discarded or replaced.</source>
      <translation>Un modulo conta ai fini dei limiti finché non è inviato, scartato o sostituito.</translation>
    </message>
    <message>
      <source>A form has left, and the Bank has not confirmed it.</source>
      <translation>Un modulo è partito e la Banca non lo ha confermato.</translation>
    </message>
    <message>
      <source>A form is final: it overrides every earlier and later network message.</source>
      <translation>Il modulo è definitivo: prevale su ogni messaggio di rete precedente e successivo.</translation>
    </message>
    <message>
      <source>Another form was sent at {time}: {bids}</source>
      <translation>Un altro modulo è stato inviato alle {time}: {bids}</translation>
    </message>
    <message>
      <source>At</source>
      <translation>Alle</translation>
    </message>
    <message>
      <source>Attach a signed copy or scan…</source>
      <translation>Allega copia firmata o scansione…</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>Indietro</translation>
    </message>
    <message>
      <source>Bids retracted with the Bank</source>
      <translation>Offerte ritirate presso la Banca</translation>
    </message>
    <message>
      <source>Check the scan</source>
      <translation>Controlla la scansione</translation>
    </message>
    <message>
      <source>Choose someone who may sign this form today. Signers are in the settings.</source>
      <translation>Scegliere chi può firmare oggi questo modulo. I firmatari sono nelle impostazioni.</translation>
    </message>
    <message>
      <source>Close without recording</source>
      <translation>Chiudi senza registrare</translation>
    </message>
    <message>
      <source>Ctrl+Enter</source>
      <translation>Ctrl+Invio</translation>
    </message>
    <message>
      <source>Discard</source>
      <translation>Scarta</translation>
    </message>
    <message>
      <source>Discard this form</source>
      <translation>Scarta questo modulo</translation>
    </message>
    <message>
      <source>E-mail address given</source>
      <translation>Indirizzo e-mail indicato</translation>
    </message>
    <message>
      <source>E-mail the signed form to</source>
      <translation>Inviare per e-mail il modulo firmato a</translation>
    </message>
    <message>
      <source>Enter goes to the next step</source>
      <translation>Tasto Invio: passo successivo</translation>
    </message>
    <message>
      <source>Enter one fax number that the Bank gave, in figures, such as 06 1234 5678.</source>
      <translation>Inserire, in cifre, un solo numero di fax indicato dalla Banca, ad esempio 06 1234 5678.</translation>
    </message>
    <message>
      <source>Enter the reason that the Bank gave.</source>
      <translation>Inserire il motivo indicato dalla Banca.</translation>
    </message>
    <message>
      <source>Enter who at the Bank gave consent.</source>
      <translation>Indicare chi, in Banca, ha dato l'assenso.</translation>
    </message>
    <message>
      <source>Enter who at the Bank took the retraction.</source>
      <translation>Indicare chi, in Banca, ha preso atto del ritiro.</translation>
    </message>
    <message>
      <source>Fax number given</source>
      <translation>Numero di fax indicato</translation>
    </message>
    <message>
      <source>Fax the signed sheet to</source>
      <translation>Inviare per fax il foglio firmato al</translation>
    </message>
    <message>
      <source>For all the forms</source>
      <translation>Per tutti i moduli</translation>
    </message>
    <message>
      <source>For all the other forms</source>
      <translation>Per tutti gli altri moduli</translation>
    </message>
    <message>
      <source>Form</source>
      <translation>Modulo</translation>
    </message>
    <message>
      <source>Form NOT SENT</source>
      <translation>Modulo NON INVIATO</translation>
    </message>
    <message>
      <source>Form sent</source>
      <translation>Modulo inviato</translation>
    </message>
    <message>
      <source>Forms: {count}.</source>
      <translation>Moduli: {count}.</translation>
    </message>
    <message>
      <source>Go on with these forms ({count})</source>
      <translation>Riprendi questi moduli ({count})</translation>
    </message>
    <message>
      <source>Go on with this form</source>
      <translation>Riprendi questo modulo</translation>
    </message>
    <message>
      <source>I have faxed it</source>
      <translation>L'ho inviato per fax</translation>
    </message>
    <message>
      <source>I have faxed them</source>
      <translation>Li ho inviati per fax</translation>
    </message>
    <message>
      <source>I have read these bids out</source>
      <translation>Ho dettato queste offerte</translation>
    </message>
    <message>
      <source>I have sent it myself</source>
      <translation>L'ho inviato io</translation>
    </message>
    <message>
      <source>I have sent this one myself</source>
      <translation>Questo l'ho inviato io</translation>
    </message>
    <message>
      <source>In OPTES the call is the bid (art. 14.1). Telephone only once the words to say are shown.</source>
      <translation>In OPTES la telefonata vale come domanda (art. 14.1). Telefonare solo quando compare il testo da leggere.</translation>
    </message>
    <message>
      <source>In the buyback, we sell {what}.</source>
      <translation>Nel riacquisto vendiamo {what}.</translation>
    </message>
    <message>
      <source>In the exchange, we buy {what}.</source>
      <translation>Nel concambio acquistiamo {what}.</translation>
    </message>
    <message>
      <source>In the supplementary, we buy {what}.</source>
      <translation>Nel collocamento supplementare acquistiamo {what}.</translation>
    </message>
    <message>
      <source>In {what}, we borrow from the Treasury.</source>
      <translation>Nell'asta {what} prendiamo a prestito dal Tesoro.</translation>
    </message>
    <message>
      <source>In {what}, we lend to the Treasury.</source>
      <translation>Nell'asta {what} prestiamo al Tesoro.</translation>
    </message>
    <message>
      <source>It is recorded as sent, but the desk's controls would have stopped it.</source>
      <translation>Il modulo è registrato come inviato, ma i controlli del desk lo avrebbero fermato.</translation>
    </message>
    <message>
      <source>It shows these figures, and is signed</source>
      <translation>Riporta queste cifre ed è firmata</translation>
    </message>
    <message>
      <source>Left out</source>
      <translation>Lasciato fuori</translation>
    </message>
    <message>
      <source>Make the form</source>
      <translation>Prepara il modulo</translation>
    </message>
    <message>
      <source>Make the forms</source>
      <translation>Prepara i moduli</translation>
    </message>
    <message>
      <source>No bids are typed.</source>
      <translation>Nessuna offerta in griglia.</translation>
    </message>
    <message>
      <source>No e-mail-to-fax service is set: see recovery.fax_gateway.</source>
      <translation>Nessun servizio fax via e-mail è impostato: vedere recovery.fax_gateway.</translation>
    </message>
    <message>
      <source>No line is ticked for a form.</source>
      <translation>Nessun titolo è selezionato per la recovery.</translation>
    </message>
    <message>
      <source>No numbers are in the settings. They are on the Bank's news-feed pages.</source>
      <translation>Nelle impostazioni non ci sono numeri. Si trovano sulle pagine della Banca nei circuiti informativi.</translation>
    </message>
    <message>
      <source>No signed copy yet</source>
      <translation>Manca la copia firmata</translation>
    </message>
    <message>
      <source>Nothing was recorded: this form's outcome has changed since you looked.</source>
      <translation>Non è stato registrato nulla: nel frattempo l'esito di questo modulo è cambiato.</translation>
    </message>
    <message>
      <source>Other seats cannot see this form until the journal is back: tell them.</source>
      <translation>Le altre postazioni non vedranno questo modulo finché il giornale non torna disponibile: avvisare i colleghi.</translation>
    </message>
    <message>
      <source>Our telephone</source>
      <translation>Nostro telefono</translation>
    </message>
    <message>
      <source>Print, to sign by hand…</source>
      <translation>Stampa, per firmare a mano…</translation>
    </message>
    <message>
      <source>Reason</source>
      <translation>Motivo</translation>
    </message>
    <message>
      <source>Record the Bank's answer…</source>
      <translation>Registra la risposta della Banca…</translation>
    </message>
    <message>
      <source>Record the Bank's consent first.</source>
      <translation>Registrare prima l'assenso della Banca.</translation>
    </message>
    <message>
      <source>Recorded meanwhile: {outcome}.</source>
      <translation>Registrato nel frattempo: {outcome}.</translation>
    </message>
    <message>
      <source>Recovery</source>
      <translation>Recovery</translation>
    </message>
    <message>
      <source>Recovery: {title}</source>
      <translation>Recovery: {title}</translation>
    </message>
    <message>
      <source>Retracted with the Bank…</source>
      <translation>Ritirate presso la Banca…</translation>
    </message>
    <message>
      <source>Save as a draft e-mail…</source>
      <translation>Salva come bozza di e-mail…</translation>
    </message>
    <message>
      <source>Save as a fax image…</source>
      <translation>Salva come immagine per fax…</translation>
    </message>
    <message>
      <source>Save the file…</source>
      <translation>Salva il file…</translation>
    </message>
    <message>
      <source>Save, to sign in another tool…</source>
      <translation>Salva, per firmare con un altro programma…</translation>
    </message>
    <message>
      <source>Second person</source>
      <translation>Seconda persona</translation>
    </message>
    <message>
      <source>Send</source>
      <translation>Invia</translation>
    </message>
    <message>
      <source>Send only this form</source>
      <translation>Invia solo questo modulo</translation>
    </message>
    <message>
      <source>Send the e-mail</source>
      <translation>Invia l'e-mail</translation>
    </message>
    <message>
      <source>Send the fax</source>
      <translation>Invia il fax</translation>
    </message>
    <message>
      <source>Send the forms ({count})</source>
      <translation>Invia i moduli ({count})</translation>
    </message>
    <message>
      <source>Sent at</source>
      <translation>Inviato alle</translation>
    </message>
    <message>
      <source>Show what to say</source>
      <translation>Mostra il testo da leggere</translation>
    </message>
    <message>
      <source>Signed form</source>
      <translation>Modulo firmato</translation>
    </message>
    <message>
      <source>Signed, and not sent yet</source>
      <translation>Firmato, ancora da inviare</translation>
    </message>
    <message>
      <source>Space accepts a warning</source>
      <translation>Spazio accetta un avviso</translation>
    </message>
    <message>
      <source>State</source>
      <translation>Stato</translation>
    </message>
    <message>
      <source>Telephone the Bank to ask whether it has the form. You can record its answer later.</source>
      <translation>Telefonare alla Banca per sapere se ha il modulo. La risposta si può registrare anche dopo.</translation>
    </message>
    <message>
      <source>Telephone the Bank, and say this.</source>
      <translation>Telefonare alla Banca e dire quanto segue.</translation>
    </message>
    <message>
      <source>The Bank has consented</source>
      <translation>La Banca ha dato l'assenso</translation>
    </message>
    <message>
      <source>The bids must first be given by telephone (OPTES art. 14.1).</source>
      <translation>Le offerte vanno prima comunicate per telefono (OPTES, art. 14.1).</translation>
    </message>
    <message>
      <source>The call is the bid (OPTES art. 14.1). Tell the Bank before you record this.</source>
      <translation>La telefonata vale come domanda (OPTES art. 14.1). Avvisare la Banca prima di registrare.</translation>
    </message>
    <message>
      <source>The form has left.</source>
      <translation>Il modulo è partito.</translation>
    </message>
    <message>
      <source>The form is not signed yet. Sign it, or attach the signed copy.</source>
      <translation>Il modulo non è ancora firmato. Firmarlo, o allegare la copia firmata.</translation>
    </message>
    <message>
      <source>The journal has no copy of this form, so Recovery cannot send it. If it has left, record that under Form's outcome.</source>
      <translation>Il giornale non ha una copia di questo modulo, quindi Recovery non può inviarlo. Se è partito, registrarlo in Esito del modulo.</translation>
    </message>
    <message>
      <source>The journal is unavailable, so this is flagged for review.</source>
      <translation>Il giornale non è disponibile: la deroga sarà segnalata per il riesame.</translation>
    </message>
    <message>
      <source>The round comes to € {total} in all.</source>
      <translation>La tornata ammonta in tutto a € {total}.</translation>
    </message>
    <message>
      <source>The signed PDF is archived. Now print the form for the fax.</source>
      <translation>Il PDF firmato è archiviato. Ora stampare il modulo per il fax.</translation>
    </message>
    <message>
      <source>Their passphrase</source>
      <translation>La sua password</translation>
    </message>
    <message>
      <source>These are our bids:</source>
      <translation>Queste sono le nostre offerte:</translation>
    </message>
    <message>
      <source>These bids are not known to stand.</source>
      <translation>Queste offerte non risultano valide presso la Banca.</translation>
    </message>
    <message>
      <source>These bids stand at the Bank.</source>
      <translation>Queste offerte sono valide presso la Banca.</translation>
    </message>
    <message>
      <source>These forms have left. Telephone the Bank to ask whether it has them. You can record its answer later, from the round's Recovery.</source>
      <translation>Questi moduli sono partiti. Telefonare alla Banca per sapere se li ha ricevuti. La risposta si può registrare anche dopo, dalla Recovery della tornata.</translation>
    </message>
    <message>
      <source>This auction has no such form.</source>
      <translation>Quest'asta non ha tale modulo.</translation>
    </message>
    <message>
      <source>This e-mail did not leave. The signed form is kept: try again, or another way.</source>
      <translation>Questa e-mail non è partita. Il modulo firmato è conservato: riprovare, o inviarlo in altro modo.</translation>
    </message>
    <message>
      <source>This form has been discarded, or replaced by another.</source>
      <translation>Questo modulo è stato scartato o sostituito da un altro.</translation>
    </message>
    <message>
      <source>This form has been sent, so it cannot be discarded.</source>
      <translation>Questo modulo è stato inviato, quindi non si può scartare.</translation>
    </message>
    <message>
      <source>This form is out of date: make a new one.</source>
      <translation>Questo modulo è superato: prepararne uno nuovo.</translation>
    </message>
    <message>
      <source>This form overlapped with the one below. To go on with this one, discard the one below.</source>
      <translation>Questo modulo si è sovrapposto a quello qui sotto. Per proseguire con questo, scartare quello sotto.</translation>
    </message>
    <message>
      <source>This form was made with the command “astadesk form”, so Recovery does not send it. Send the file that was saved, and record that under Form's outcome.</source>
      <translation>Questo modulo è stato creato con il comando «astadesk form», quindi Recovery non lo invia. Inviare il file salvato e registrarlo in Esito del modulo.</translation>
    </message>
    <message>
      <source>This is a rehearsal: do not call the Bank.</source>
      <translation>È una prova: non chiamare la Banca.</translation>
    </message>
    <message>
      <source>This is {dealer}, ABI code {abi}: we cannot send messages over the RNI.</source>
      <translation>Qui {dealer}, codice ABI {abi}: non riusciamo a inviare messaggi tramite RNI.</translation>
    </message>
    <message>
      <source>To go on, a second person must approve first.</source>
      <translation>Per proseguire serve prima l'approvazione di una seconda persona.</translation>
    </message>
    <message>
      <source>To go on, accept each warning first, with Space.</source>
      <translation>Per proseguire, accettare prima ogni avviso, con Spazio.</translation>
    </message>
    <message>
      <source>Type the bids in the grid first: the form is filled from there.</source>
      <translation>Scrivere prima le offerte nella griglia: il modulo si compila da lì.</translation>
    </message>
    <message>
      <source>Use this scan</source>
      <translation>Usa questa scansione</translation>
    </message>
    <message>
      <source>We ask your consent to bid by e-mail. To which address?</source>
      <translation>Chiediamo l'assenso all'inoltro della domanda tramite posta elettronica. A quale indirizzo?</translation>
    </message>
    <message>
      <source>We ask your consent to bid by fax. To which number?</source>
      <translation>Chiediamo l'assenso all'inoltro della domanda via fax. A quale numero?</translation>
    </message>
    <message>
      <source>We buy {what}.</source>
      <translation>Acquistiamo {what}.</translation>
    </message>
    <message>
      <source>What became of the form</source>
      <translation>Esito del modulo</translation>
    </message>
    <message>
      <source>What became of the forms</source>
      <translation>Esito dei moduli</translation>
    </message>
    <message>
      <source>Who consented</source>
      <translation>Chi ha dato l'assenso</translation>
    </message>
    <message>
      <source>Who said so, and why</source>
      <translation>Chi lo ha detto, e perché</translation>
    </message>
    <message>
      <source>Who took the retraction</source>
      <translation>Chi ha preso atto del ritiro</translation>
    </message>
    <message>
      <source>You have ticked these bids as read out, and the call is not recorded. In OPTES the call is the bid (art. 14.1).</source>
      <translation>Queste offerte risultano dettate, ma la telefonata non è registrata. In OPTES la telefonata vale come domanda (art. 14.1).</translation>
    </message>
    <message>
      <source>the {time} round</source>
      <translation>tornata delle {time}</translation>
    </message>
    <message>
      <source>{title}: this form is left out.</source>
      <translation>{title}: questo modulo è lasciato fuori.</translation>
    </message>
  </context>
  <context>
    <name>rehearsing</name>
    <message>
      <source>&amp;Rehearsal</source>
      <translation>&amp;Prova</translation>
    </message>
    <message>
      <source>A contract with a mistake in it is on its way.</source>
      <translation>È in arrivo un contratto che contiene un errore.</translation>
    </message>
    <message>
      <source>A late order has come: {reference}.</source>
      <translation>È arrivato un ordine tardivo: {reference}.</translation>
    </message>
    <message>
      <source>A printed copy is signed by hand and faxed; the signed PDF is our record.</source>
      <translation>Una stampa è firmata a mano e inviata per fax; il PDF firmato resta ai nostri atti.</translation>
    </message>
    <message>
      <source>A rehearsal: the Bank and its auctions are invented, and nothing leaves this PC.</source>
      <translation>Una prova: la Banca e le sue aste sono inventate, e nulla esce da questo PC.</translation>
    </message>
    <message>
      <source>A slip is caught as it is typed. {text}</source>
      <translation>Una svista è segnalata mentre si scrive. {text}</translation>
    </message>
    <message>
      <source>Add a late order</source>
      <translation>Aggiungi un ordine tardivo</translation>
    </message>
    <message>
      <source>An amendment goes two seconds after the cut-off.</source>
      <translation>Una modifica parte due secondi dopo il termine.</translation>
    </message>
    <message>
      <source>Bring invented clients' orders</source>
      <translation>Carica ordini di clienti inventati</translation>
    </message>
    <message>
      <source>Cancel this tender</source>
      <translation>Annulla quest'asta OPTES</translation>
    </message>
    <message>
      <source>Choose an OPTES tender: no message cancels a securities auction.</source>
      <translation>Scegliere un'asta OPTES: nessun messaggio annulla un'asta di titoli.</translation>
    </message>
    <message>
      <source>Choose an auction that the rehearsal Bank still has open.</source>
      <translation>Scegliere un'asta ancora aperta presso la Banca di prova.</translation>
    </message>
    <message>
      <source>Close the next round now</source>
      <translation>Chiudi subito la prossima tornata</translation>
    </message>
    <message>
      <source>Close this auction now</source>
      <translation>Chiudi subito quest'asta</translation>
    </message>
    <message>
      <source>Cut or restore the link</source>
      <translation>Interrompi o ripristina il collegamento</translation>
    </message>
    <message>
      <source>Delay the next acknowledgement</source>
      <translation>Ritarda la prossima conferma</translation>
    </message>
    <message>
      <source>Each client has a confirmation, and the trades are exported for booking.</source>
      <translation>Ogni cliente ha la sua conferma e le operazioni sono esportate per la registrazione.</translation>
    </message>
    <message>
      <source>Extend its cut-off</source>
      <translation>Proroga il termine</translation>
    </message>
    <message>
      <source>Import the Bank's published results, and their days are listed here.</source>
      <translation>Importare i risultati pubblicati dalla Banca: le giornate compariranno qui.</translation>
    </message>
    <message>
      <source>Invented clients give {count} orders, which are packed into {bids} bids.</source>
      <translation>Clienti inventati danno {count} ordini, accorpati in {bids} offerte.</translation>
    </message>
    <message>
      <source>Lose the next acknowledgement</source>
      <translation>Perdi la prossima conferma</translation>
    </message>
    <message>
      <source>News feed: the cut-off is extended to {time}. Enter it on the ticket.</source>
      <translation>Circuiti informativi: il termine è prorogato alle {time}. Inserirlo con Proroga.</translation>
    </message>
    <message>
      <source>No result of {day} has been imported.</source>
      <translation>Non è stato importato alcun risultato del {day}.</translation>
    </message>
    <message>
      <source>Offered, mln</source>
      <translation>In asta, mln</translation>
    </message>
    <message>
      <source>Orders of invented clients added to this line's book: {count}.</source>
      <translation>Ordini di clienti inventati aggiunti per questo titolo: {count}.</translation>
    </message>
    <message>
      <source>Our key is now wrong.</source>
      <translation>Ora la nostra chiave è errata.</translation>
    </message>
    <message>
      <source>Our key is right again.</source>
      <translation>La nostra chiave è di nuovo corretta.</translation>
    </message>
    <message>
      <source>Real: the securities, sizes, settlement day, clearing levels and yields. Invented: the cut-off, the reference level, the pro rata, the thousands of the tranche number, our entitlement in a supplementary and a CCT's coupon. There is no fee. A BOT clears at its published average yield.</source>
      <translation>Sono reali: titoli, importi, data di regolamento, prezzi e rendimenti di aggiudicazione. Sono inventati: il termine, il riferimento, il riparto, le migliaia del numero di tranche, la nostra quota di diritto nel supplementare e la cedola dei CCT. Non c'è provvigione. I BOT sono aggiudicati al rendimento medio ponderato pubblicato.</translation>
    </message>
    <message>
      <source>Replay</source>
      <translation>Ripeti</translation>
    </message>
    <message>
      <source>Replay a &amp;real day…</source>
      <translation>Ripeti una giornata &amp;reale…</translation>
    </message>
    <message>
      <source>Replay a real day</source>
      <translation>Ripeti una giornata reale</translation>
    </message>
    <message>
      <source>Send a wrong contract</source>
      <translation>Invia un contratto errato</translation>
    </message>
    <message>
      <source>Start a new day</source>
      <translation>Inizia una nuova giornata</translation>
    </message>
    <message>
      <source>The Bank announces {count} auctions.</source>
      <translation>La Banca annuncia {count} aste.</translation>
    </message>
    <message>
      <source>The Bank will take the next message, and its acknowledgement will be lost.</source>
      <translation>La Banca riceverà il prossimo messaggio, ma la sua conferma andrà persa.</translation>
    </message>
    <message>
      <source>The allotment is shared among the clients.</source>
      <translation>L'assegnazione è ripartita tra i clienti.</translation>
    </message>
    <message>
      <source>The auction is closed. A result comes if we had bids in it.</source>
      <translation>L'asta è chiusa. Se avevamo offerte, arriva il risultato.</translation>
    </message>
    <message>
      <source>The day's files are in {folder}</source>
      <translation>I file della giornata sono in {folder}</translation>
    </message>
    <message>
      <source>The form is signed and e-mailed.</source>
      <translation>Il modulo è firmato e inviato per e-mail.</translation>
    </message>
    <message>
      <source>The link goes down. The desk turns to recovery.</source>
      <translation>Il collegamento cade. Il desk passa alla recovery.</translation>
    </message>
    <message>
      <source>The link is cut.</source>
      <translation>Il collegamento è interrotto.</translation>
    </message>
    <message>
      <source>The link is restored.</source>
      <translation>Il collegamento è ripristinato.</translation>
    </message>
    <message>
      <source>The next acknowledgement will take {seconds} seconds.</source>
      <translation>La prossima conferma impiegherà {seconds} secondi.</translation>
    </message>
    <message>
      <source>The open auctions are closed, and a new round is announced.</source>
      <translation>Le aste aperte sono chiuse, ed è annunciata una nuova tornata.</translation>
    </message>
    <message>
      <source>The open auctions close, and the chosen day's open in their place.</source>
      <translation>Le aste aperte si chiudono, e al loro posto si aprono quelle della giornata scelta.</translation>
    </message>
    <message>
      <source>The rehearsal Bank has no auction open.</source>
      <translation>La Banca di prova non ha aste aperte.</translation>
    </message>
    <message>
      <source>The rehearsal Bank serves the folders of test-a or test-o only.</source>
      <translation>La Banca di prova serve solo le cartelle di test-a o test-o.</translation>
    </message>
    <message>
      <source>The round is closed. A result comes for each line in which we had bids.</source>
      <translation>La tornata è chiusa. Arriva un risultato per ogni titolo su cui avevamo offerte.</translation>
    </message>
    <message>
      <source>Use the wrong key, or the right one again</source>
      <translation>Usa la chiave errata, o di nuovo quella corretta</translation>
    </message>
    <message>
      <source>the rehearsal Bank</source>
      <translation>la Banca di prova</translation>
    </message>
    <message>
      <source>this seat's other environments</source>
      <translation>altri ambienti di questa postazione</translation>
    </message>
    <message>
      <source>{auction} is left out: no price was published.</source>
      <translation>L'asta {auction} è esclusa: il prezzo non è stato pubblicato.</translation>
    </message>
  </context>
  <context>
    <name>retired</name>
    <message>
      <source>AS LAST SEEN</source>
      <translation>ULTIMO ELENCO NOTO</translation>
    </message>
    <message>
      <source>Opening the journal…</source>
      <translation>Apertura del giornale…</translation>
    </message>
  </context>
  <context>
    <name>rni</name>
    <message>
      <source>A bid has no amount.</source>
      <translation>Un'offerta è senza importo.</translation>
    </message>
    <message>
      <source>A bid has no rate.</source>
      <translation>Un'offerta è senza tasso.</translation>
    </message>
    <message>
      <source>A fixed-rate tender takes one amount only.</source>
      <translation>Un'asta a tasso fisso ammette un solo importo.</translation>
    </message>
    <message>
      <source>A fixed-rate tender takes one rate only.</source>
      <translation>Un'asta a tasso fisso ammette un solo tasso.</translation>
    </message>
    <message>
      <source>A rate is above the limit rate.</source>
      <translation>Un tasso è superiore al tasso limite.</translation>
    </message>
    <message>
      <source>A rate is badly formed.</source>
      <translation>Un tasso è formalmente errato.</translation>
    </message>
    <message>
      <source>A rate is below the limit rate.</source>
      <translation>Un tasso è inferiore al tasso limite.</translation>
    </message>
    <message>
      <source>A recovery form stands. Only another form can replace it.</source>
      <translation>È valido un modulo di recovery. Solo un altro modulo può sostituirlo.</translation>
    </message>
    <message>
      <source>A returned message must list its errors as IDC - code.</source>
      <translation>Un messaggio respinto deve elencare gli errori come IDC - codice.</translation>
    </message>
    <message>
      <source>An amount is badly formed.</source>
      <translation>Un importo è formalmente errato.</translation>
    </message>
    <message>
      <source>An amount is below the minimum.</source>
      <translation>Un importo è inferiore al minimo.</translation>
    </message>
    <message>
      <source>Check the ABI code in the settings, then telephone the Bank.</source>
      <translation>Controllare il codice ABI nelle impostazioni, poi telefonare alla Banca.</translation>
    </message>
    <message>
      <source>Check the PC's date and time, then send again.</source>
      <translation>Controllare data e ora del PC, poi inviare di nuovo.</translation>
    </message>
    <message>
      <source>Check the PC's date. If the day has passed, telephone the Bank.</source>
      <translation>Controllare la data del PC. Se il giorno è passato, telefonare alla Banca.</translation>
    </message>
    <message>
      <source>Check the auction against the latest announcement.</source>
      <translation>Confrontare l'asta con l'ultimo annuncio.</translation>
    </message>
    <message>
      <source>Check the keys and run a key test; if time is short, use recovery.</source>
      <translation>Controllare le chiavi ed eseguirne il test; se il tempo stringe, usare la recovery.</translation>
    </message>
    <message>
      <source>Check the network adapter, which may have altered it; then send again.</source>
      <translation>Controllare l'adattatore di rete, che può averlo alterato; poi inviare di nuovo.</translation>
    </message>
    <message>
      <source>Check who else sent for this dealer, then send the bids you want again.</source>
      <translation>Verificare chi altro ha inviato per questo operatore, poi inviare di nuovo le offerte volute.</translation>
    </message>
    <message>
      <source>Correct the bids and send again.</source>
      <translation>Correggere le offerte e inviare di nuovo.</translation>
    </message>
    <message>
      <source>Correct those listed first.</source>
      <translation>Correggere prima quelli elencati.</translation>
    </message>
    <message>
      <source>Enter a contact in the settings and send again.</source>
      <translation>Inserire un nominativo nelle impostazioni e inviare di nuovo.</translation>
    </message>
    <message>
      <source>IDC {idc} cannot carry {name} {value}.</source>
      <translation>L'IDC {idc} non può contenere {name} {value}.</translation>
    </message>
    <message>
      <source>IDC {idc} cannot come {count} times.</source>
      <translation>L'IDC {idc} non può comparire {count} volte.</translation>
    </message>
    <message>
      <source>IDC {idc}: {reason}</source>
      <translation>IDC {idc}: {reason}</translation>
    </message>
    <message>
      <source>It comes {count} times, not {most}.</source>
      <translation>Compare {count} volte, anziché {most}.</translation>
    </message>
    <message>
      <source>It has no place in a {type}.</source>
      <translation>Non è previsto in un {type}.</translation>
    </message>
    <message>
      <source>It is missing.</source>
      <translation>È assente.</translation>
    </message>
    <message>
      <source>Line {line} is not of the form IDC:value.</source>
      <translation>La riga {line} non ha la forma IDC:valore.</translation>
    </message>
    <message>
      <source>Merge them and send again.</source>
      <translation>Unirle e inviare di nuovo.</translation>
    </message>
    <message>
      <source>Nothing more is needed, unless you expected bids to stand.</source>
      <translation>Non occorre altro, salvo che dovessero risultare offerte valide.</translation>
    </message>
    <message>
      <source>Returned by the Bank:</source>
      <translation>Respinto dalla Banca:</translation>
    </message>
    <message>
      <source>Send again only if the cut-off is extended.</source>
      <translation>Inviare di nuovo solo se il termine è prorogato.</translation>
    </message>
    <message>
      <source>Some fields are encrypted, and are shown as written.</source>
      <translation>Alcuni campi sono crittografati, e sono mostrati come sono scritti.</translation>
    </message>
    <message>
      <source>Telephone the Bank.</source>
      <translation>Telefonare alla Banca.</translation>
    </message>
    <message>
      <source>The Bank could not decrypt the message.</source>
      <translation>La Banca non ha potuto decifrare il messaggio.</translation>
    </message>
    <message>
      <source>The Bank has already entered bids by hand.</source>
      <translation>La Banca ha già inserito offerte manualmente.</translation>
    </message>
    <message>
      <source>The Bank has no auction for this security and tranche.</source>
      <translation>Alla Banca non risulta un'asta per questo titolo e questa tranche.</translation>
    </message>
    <message>
      <source>The Bank has no record of the sender.</source>
      <translation>Alla Banca il mittente non risulta.</translation>
    </message>
    <message>
      <source>The Bank has no such tender.</source>
      <translation>Alla Banca quest'asta non risulta.</translation>
    </message>
    <message>
      <source>The Bank holds an application stamped at the same time or later.</source>
      <translation>Alla Banca risulta una domanda con orario uguale o successivo.</translation>
    </message>
    <message>
      <source>The Bank holds no application to withdraw.</source>
      <translation>Alla Banca non risulta una domanda da revocare.</translation>
    </message>
    <message>
      <source>The Bank's business day is not open.</source>
      <translation>La giornata operativa della Banca non è aperta.</translation>
    </message>
    <message>
      <source>The answer is neither SI nor NO.</source>
      <translation>La spunta non è né SI né NO.</translation>
    </message>
    <message>
      <source>The check digits are wrong.</source>
      <translation>La cifra di controllo è errata.</translation>
    </message>
    <message>
      <source>The contact name is empty.</source>
      <translation>Il nominativo di riferimento è vuoto.</translation>
    </message>
    <message>
      <source>The contract's number is not a number.</source>
      <translation>L'identificativo del contratto non è un numero.</translation>
    </message>
    <message>
      <source>The dealer is not admitted to placements and buybacks.</source>
      <translation>L'operatore non è ammesso a collocamenti e riacquisti.</translation>
    </message>
    <message>
      <source>The dealer is not admitted to the supplementary placement.</source>
      <translation>L'operatore non è ammesso al collocamento supplementare.</translation>
    </message>
    <message>
      <source>The dealer is suspended from all operations.</source>
      <translation>L'operatore è sospeso da tutte le operazioni.</translation>
    </message>
    <message>
      <source>The dealer is suspended from supplementary placements.</source>
      <translation>L'operatore è sospeso dai collocamenti supplementari.</translation>
    </message>
    <message>
      <source>The key test's contact name is not all A's.</source>
      <translation>Il nominativo del test delle chiavi non è di sole A.</translation>
    </message>
    <message>
      <source>The key test's rates and amounts are not all nines.</source>
      <translation>Tassi e importi del test delle chiavi non sono tutti nove.</translation>
    </message>
    <message>
      <source>The line {name} comes twice.</source>
      <translation>La riga {name} compare due volte.</translation>
    </message>
    <message>
      <source>The line {name} is missing.</source>
      <translation>Manca la riga {name}.</translation>
    </message>
    <message>
      <source>The message arrived after the cut-off.</source>
      <translation>Il messaggio è pervenuto oltre il termine.</translation>
    </message>
    <message>
      <source>The message is larger than 64 KB.</source>
      <translation>Il messaggio supera 64 KB.</translation>
    </message>
    <message>
      <source>The message is not addressed to Banca d'Italia.</source>
      <translation>Il messaggio non è indirizzato alla Banca d'Italia.</translation>
    </message>
    <message>
      <source>The message is not dated on the tender's own day.</source>
      <translation>Il messaggio non porta la data del giorno d'asta.</translation>
    </message>
    <message>
      <source>The message's date is wrong.</source>
      <translation>La data del messaggio è errata.</translation>
    </message>
    <message>
      <source>The message's reference (CRO) is not a number.</source>
      <translation>Il riferimento del messaggio (CRO) non è un numero.</translation>
    </message>
    <message>
      <source>The message's time is wrong.</source>
      <translation>L'ora del messaggio è errata.</translation>
    </message>
    <message>
      <source>The rate is not the tender's fixed rate.</source>
      <translation>Il tasso non è quello fisso dell'asta.</translation>
    </message>
    <message>
      <source>The security, tranche or direction is badly formed.</source>
      <translation>Titolo, tranche o tipo di operazione formalmente errati.</translation>
    </message>
    <message>
      <source>The sender is neither party to the contract nor its agent.</source>
      <translation>Il mittente non è né la controparte del contratto né il suo regolante.</translation>
    </message>
    <message>
      <source>The sender is not admitted to OPTES.</source>
      <translation>Il mittente non è ammesso alle operazioni OPTES.</translation>
    </message>
    <message>
      <source>The sender's ABI code is not a number.</source>
      <translation>Il codice ABI del mittente non è un numero.</translation>
    </message>
    <message>
      <source>The tender is not open.</source>
      <translation>L'asta non è aperta.</translation>
    </message>
    <message>
      <source>The tender is not yet validated.</source>
      <translation>L'asta non è ancora validata.</translation>
    </message>
    <message>
      <source>The tender's code is badly formed.</source>
      <translation>Il codice dell'asta è formalmente errato.</translation>
    </message>
    <message>
      <source>There are more bids than the tender allows.</source>
      <translation>Le offerte sono più di quante l'asta ne ammetta.</translation>
    </message>
    <message>
      <source>There are more errors than the Bank can list.</source>
      <translation>Gli errori sono più di quanti la Banca possa elencare.</translation>
    </message>
    <message>
      <source>This code is not in the Agreements.</source>
      <translation>Questo codice non è nelle Convenzioni.</translation>
    </message>
    <message>
      <source>This contract cannot take an answer.</source>
      <translation>Questo contratto non ammette la spunta.</translation>
    </message>
    <message>
      <source>Two bids have the same rate.</source>
      <translation>Due offerte hanno lo stesso tasso.</translation>
    </message>
    <message>
      <source>Wait, then send again.</source>
      <translation>Attendere, poi inviare di nuovo.</translation>
    </message>
    <message>
      <source>acknowledgement</source>
      <translation>conferma di ricezione</translation>
    </message>
    <message>
      <source>acknowledgement of an answer</source>
      <translation>conferma della spunta</translation>
    </message>
    <message>
      <source>announcement</source>
      <translation>annuncio</translation>
    </message>
    <message>
      <source>answer to a contract</source>
      <translation>spunta</translation>
    </message>
    <message>
      <source>application</source>
      <translation>domanda</translation>
    </message>
    <message>
      <source>cancellation</source>
      <translation>annullamento dell'asta</translation>
    </message>
    <message>
      <source>contract</source>
      <translation>contratto</translation>
    </message>
    <message>
      <source>result</source>
      <translation>risultato</translation>
    </message>
    <message>
      <source>specialist's entitlement</source>
      <translation>quota di diritto dello specialista</translation>
    </message>
    <message>
      <source>{found} subfields, not {count}.</source>
      <translation>{found} sottocampi, anziché {count}.</translation>
    </message>
    <message>
      <source>{name} cannot be {value!r}.</source>
      <translation>{name} non può essere {value!r}.</translation>
    </message>
    <message>
      <source>{name} is {text!r}, which does not fit its {width} characters.</source>
      <translation>{name} è {text!r}, che non rispetta i suoi {width} caratteri.</translation>
    </message>
    <message>
      <source>{name} is {text!r}, which is not a real date or time.</source>
      <translation>{name} è {text!r}, che non è una data o un'ora esistente.</translation>
    </message>
    <message>
      <source>{text!r} is neither BI00 nor RE01.</source>
      <translation>{text!r} non è né BI00 né RE01.</translation>
    </message>
    <message>
      <source>{text!r} is not a known message type.</source>
      <translation>{text!r} non è un tipo di messaggio noto.</translation>
    </message>
    <message>
      <source>{text!r} is not an address such as 01000BI013PR.</source>
      <translation>{text!r} non è un indirizzo come 01000BI013PR.</translation>
    </message>
    <message>
      <source>{type} {name}, from {sender} to {recipient}</source>
      <translation>{type} {name}, da {sender} a {recipient}</translation>
    </message>
  </context>
  <context>
    <name>roles</name>
    <message>
      <source>Amount</source>
      <translation>Importo</translation>
    </message>
    <message>
      <source>And {count} more.</source>
      <translation>E altri {count}.</translation>
    </message>
    <message>
      <source>Are the rows marked {text} to be read?</source>
      <translation>Le righe contrassegnate da {text} sono da leggere?</translation>
    </message>
    <message>
      <source>Both {first} and {second} could be the column to read.</source>
      <translation>La colonna da leggere potrebbe essere {first} oppure {second}.</translation>
    </message>
    <message>
      <source>Client</source>
      <translation>Cliente</translation>
    </message>
    <message>
      <source>Columns {span} skipped, as they are for {other}.</source>
      <translation>Colonne {span} saltate, perché riguardano {other}.</translation>
    </message>
    <message>
      <source>Ignore column {column}</source>
      <translation>Ignora la colonna {column}</translation>
    </message>
    <message>
      <source>It has more figures than there are headings. Is a comma splitting one?</source>
      <translation>Ha più valori che intestazioni. Forse una virgola ne divide uno in due?</translation>
    </message>
    <message>
      <source>It holds the sum of the amounts above and their average quote, so it may be a total. Label it Total, or if it is a bid, move it up.</source>
      <translation>Contiene la somma degli importi precedenti e la loro quotazione media: potrebbe essere un totale. Scrivere Totale accanto o, se è un'offerta, spostarla più in alto.</translation>
    </message>
    <message>
      <source>It is a total of € {stated}, but the rows that were read add up to € {total}. Correct the total, or remove it.</source>
      <translation>È un totale di € {stated}, ma le righe lette sommano a € {total}. Correggere il totale, o toglierlo.</translation>
    </message>
    <message>
      <source>It is called a total, but does not add up, and could be a bid.</source>
      <translation>È indicata come totale, ma la somma non torna e potrebbe essere un'offerta.</translation>
    </message>
    <message>
      <source>It is in a second block, {title}, which may not be meant to go with the first.</source>
      <translation>È in un secondo blocco, {title}, che potrebbe non andare insieme al primo.</translation>
    </message>
    <message>
      <source>It is under {text}, and this auction takes purchases.</source>
      <translation>Si trova sotto {text}, e quest'asta accetta acquisti.</translation>
    </message>
    <message>
      <source>It is under {text}, and this auction takes sales.</source>
      <translation>Si trova sotto {text}, e quest'asta accetta vendite.</translation>
    </message>
    <message>
      <source>It is under {title}, and may not be meant for this auction. Remove the row, or that title.</source>
      <translation>È sotto {title} e potrebbe non essere per quest'asta. Togliere la riga o quella dicitura.</translation>
    </message>
    <message>
      <source>It may cancel row {row}, which has the same reference. Keep only one of them.</source>
      <translation>Potrebbe annullare la riga {row}, che ha lo stesso riferimento. Tenerne una sola.</translation>
    </message>
    <message>
      <source>Keep purchases and sales apart.</source>
      <translation>Tenere separati acquisti e vendite.</translation>
    </message>
    <message>
      <source>Leave out {references} instead</source>
      <translation>Escludi invece {references}</translation>
    </message>
    <message>
      <source>No column has one of these headings: {names}.</source>
      <translation>Nessuna colonna ha una di queste intestazioni: {names}.</translation>
    </message>
    <message>
      <source>No column is headed amount or importo.</source>
      <translation>Nessuna colonna ha l'intestazione importo o amount.</translation>
    </message>
    <message>
      <source>No column is headed price, yield, rate, prezzo, rendimento or tasso.</source>
      <translation>Nessuna colonna ha l'intestazione prezzo, rendimento, tasso, price, yield o rate.</translation>
    </message>
    <message>
      <source>No row is for this auction: this one names {other}.</source>
      <translation>Nessuna riga riguarda quest'asta: questa indica {other}.</translation>
    </message>
    <message>
      <source>One column names this auction's security, and another column names a different one.</source>
      <translation>Una colonna indica il titolo in asta, un'altra un titolo diverso.</translation>
    </message>
    <message>
      <source>Quote</source>
      <translation>Quotazione</translation>
    </message>
    <message>
      <source>Reference no.</source>
      <translation>N. ordine</translation>
    </message>
    <message>
      <source>Several columns could be the quote or the amount: add headings.</source>
      <translation>Più colonne potrebbero essere la quotazione o l'importo: aggiungere le intestazioni.</translation>
    </message>
    <message>
      <source>The bids run across the sheet. Put each on a row of its own, under the headings.</source>
      <translation>Le offerte sono disposte in orizzontale. Metterne una per riga, sotto le intestazioni.</translation>
    </message>
    <message>
      <source>The sheet's title names {other}, which is not this auction.</source>
      <translation>L'intestazione del foglio indica {other}, che non è quest'asta.</translation>
    </message>
    <message>
      <source>The table names several securities, and it is not clear whether this row is for this auction. Give each row its ISIN.</source>
      <translation>La tabella indica più titoli e non è chiaro se questa riga riguardi quest'asta. Indicare l'ISIN su ogni riga.</translation>
    </message>
    <message>
      <source>These are prices, and this auction takes yields or rates.</source>
      <translation>Questi sono prezzi, ma l'asta è sul rendimento o sul tasso.</translation>
    </message>
    <message>
      <source>These are yields, and this auction takes prices.</source>
      <translation>Questi sono rendimenti, ma l'asta è sul prezzo.</translation>
    </message>
    <message>
      <source>This may be a bid, but it is out of place in the table.</source>
      <translation>Potrebbe essere un'offerta, ma è fuori posto nella tabella.</translation>
    </message>
    <message>
      <source>This may be an order, but it is out of place in the table.</source>
      <translation>Potrebbe essere un ordine, ma è fuori posto nella tabella.</translation>
    </message>
    <message>
      <source>This note gives the amounts a second unit. Keep only one.</source>
      <translation>Questa nota dà agli importi una seconda unità. Lasciarne una sola.</translation>
    </message>
    <message>
      <source>To answer, add the option that is true: {flags}</source>
      <translation>Per rispondere, aggiungere l'opzione giusta: {flags}</translation>
    </message>
    <message>
      <source>What is meant by {text} in column {column}?</source>
      <translation>Che cosa si intende con {text} nella colonna {column}?</translation>
    </message>
    <message>
      <source>Which column is the client?</source>
      <translation>Quale colonna è il cliente?</translation>
    </message>
    <message>
      <source>Which column is the nominal amount?</source>
      <translation>Quale colonna è l'importo nominale?</translation>
    </message>
    <message>
      <source>Which column is the order's reference?</source>
      <translation>Quale colonna è il riferimento dell'ordine?</translation>
    </message>
    <message>
      <source>Which column is your own quote or limit?</source>
      <translation>Quale colonna è la nostra quotazione, o il limite?</translation>
    </message>
    <message>
      <source>Which columns are to be read?</source>
      <translation>Quali colonne vanno lette?</translation>
    </message>
    <message>
      <source>With no headings, columns were read as reference, client, account, limit and amount.</source>
      <translation>Senza intestazioni, le colonne sono state lette come riferimento, cliente, conto, limite e importo.</translation>
    </message>
    <message>
      <source>With no headings, columns were read as reference, client, limit and amount.</source>
      <translation>Senza intestazioni, le colonne sono state lette come riferimento, cliente, limite e importo.</translation>
    </message>
    <message>
      <source>a blank</source>
      <translation>una cella vuota</translation>
    </message>
    <message>
      <source>a column of units is not read. Put the unit in the amount's heading.</source>
      <translation>una colonna di unità non viene letta. Indicare l'unità nell'intestazione dell'importo.</translation>
    </message>
    <message>
      <source>a purchase</source>
      <translation>un acquisto</translation>
    </message>
    <message>
      <source>a sale</source>
      <translation>una vendita</translation>
    </message>
    <message>
      <source>a title</source>
      <translation>una dicitura</translation>
    </message>
    <message>
      <source>a total</source>
      <translation>un totale</translation>
    </message>
    <message>
      <source>a total, although the rows in view add up to {total}</source>
      <translation>un totale, anche se le righe visibili sommano a {total}</translation>
    </message>
    <message>
      <source>bids are in euros.</source>
      <translation>le offerte sono in euro.</translation>
    </message>
    <message>
      <source>it is marked {mark}</source>
      <translation>contrassegnata {mark}</translation>
    </message>
    <message>
      <source>it is replaced, as {text} says</source>
      <translation>sostituita, come indica {text}</translation>
    </message>
    <message>
      <source>it is under the title {title}</source>
      <translation>sotto la dicitura {title}</translation>
    </message>
    <message>
      <source>leave the row out</source>
      <translation>escludi la riga</translation>
    </message>
    <message>
      <source>read the row</source>
      <translation>leggi la riga</translation>
    </message>
    <message>
      <source>the row may be for another auction. Remove the row, or that column.</source>
      <translation>la riga potrebbe essere per un'altra asta. Togliere la riga o quella colonna.</translation>
    </message>
    <message>
      <source>the row may not be a bid. Remove the row, or that column.</source>
      <translation>la riga potrebbe non essere un'offerta. Togliere la riga o quella colonna.</translation>
    </message>
    <message>
      <source>the table holds alternatives. Keep only the bids to send.</source>
      <translation>la tabella contiene alternative. Lasciare solo le offerte da inviare.</translation>
    </message>
    <message>
      <source>you chose to leave out {text}</source>
      <translation>stata esclusa per scelta ({text})</translation>
    </message>
    <message>
      <source>{name} could not be matched, and is taken to be this auction.</source>
      <translation>{name} non è stato riconosciuto: si assume che sia quest'asta.</translation>
    </message>
    <message>
      <source>{name} names no single column of the table. Give a heading, or a letter from A to {last}.</source>
      <translation>{name} non individua una colonna della tabella. Indicare un'intestazione, o una lettera tra A e {last}.</translation>
    </message>
    <message>
      <source>{text} in column {column} is a purchase, and this auction takes sales.</source>
      <translation>{text} nella colonna {column} è un acquisto, e quest'asta accetta vendite.</translation>
    </message>
    <message>
      <source>{text} in column {column} is a sale, and this auction takes purchases.</source>
      <translation>{text} nella colonna {column} è una vendita, e quest'asta accetta acquisti.</translation>
    </message>
    <message>
      <source>{text} in column {column} is unlike the rows above, so the row may not be a bid.</source>
      <translation>{text} nella colonna {column} è diverso dalle righe sopra: la riga potrebbe non essere un'offerta.</translation>
    </message>
    <message>
      <source>{text} in column {column} may be a purchase or a sale.</source>
      <translation>{text} nella colonna {column} può essere un acquisto o una vendita.</translation>
    </message>
    <message>
      <source>{text} in column {column} may change what is to be sent.</source>
      <translation>{text} nella colonna {column} potrebbe cambiare ciò che va inviato.</translation>
    </message>
    <message>
      <source>{text} in column {column} may mean that the row is not to be sent. Remove the row, or that column.</source>
      <translation>{text} nella colonna {column} può voler dire che la riga non va inviata. Togliere la riga, o quella colonna.</translation>
    </message>
    <message>
      <source>{text} in column {column} may replace the row's quote or amount. Keep only the terms that count.</source>
      <translation>{text} nella colonna {column} potrebbe sostituire la quotazione o l'importo della riga. Lasciare solo le condizioni valide.</translation>
    </message>
    <message>
      <source>{text} in column {column}:</source>
      <translation>{text} nella colonna {column}:</translation>
    </message>
    <message>
      <source>{text} is a running total. Add a column with each row's own amount.</source>
      <translation>{text} è un totale progressivo. Aggiungere una colonna con l'importo di ciascuna riga.</translation>
    </message>
    <message>
      <source>{text} is ambiguous: beside MM, M may mean thousands. Write it in full.</source>
      <translation>{text} è ambiguo: accanto a MM, M può indicare le migliaia. Scrivere l'importo per intero.</translation>
    </message>
    <message>
      <source>{text} may not be your own quote. Give your bids' column the heading price, yield or rate.</source>
      <translation>{text} potrebbe non essere la nostra quotazione. Intestare la colonna delle offerte prezzo, rendimento o tasso.</translation>
    </message>
  </context>
  <context>
    <name>rounds</name>
    <message>
      <source>A tick: Alt+↑↓ row, Ctrl+↑↓ line, Ctrl+Shift+↑↓ round  ·  Ctrl+L reference, then {example}  ·  Ctrl+H hold  ·  Ctrl+W withdraw  ·  Ctrl+T ticket  ·  Ctrl+R recovery  ·  Ctrl+Enter review</source>
      <translation>Un tick: Alt+↑↓ riga, Ctrl+↑↓ titolo, Ctrl+Maiusc+↑↓ tornata  ·  Ctrl+L riferimento, poi {example}  ·  Ctrl+H sospende  ·  Ctrl+W revoca  ·  Ctrl+T scheda  ·  Ctrl+R recovery  ·  Ctrl+Invio rivede</translation>
    </message>
    <message>
      <source>Against what stands</source>
      <translation>Rispetto alla domanda valida</translation>
    </message>
    <message>
      <source>Allotted, in {come} of {lines} lines</source>
      <translation>Assegnato, titoli: {come} su {lines}</translation>
    </message>
    <message>
      <source>Amount (mln)</source>
      <translation>Importo (mln)</translation>
    </message>
    <message>
      <source>An empty grid does not withdraw the bids. To withdraw, press Ctrl+W.</source>
      <translation>Una griglia vuota non revoca le offerte. Per revocare, premere Ctrl+W.</translation>
    </message>
    <message>
      <source>Answer (F5)</source>
      <translation>Rispondi (F5)</translation>
    </message>
    <message>
      <source>At Bank</source>
      <translation>In Banca</translation>
    </message>
    <message>
      <source>Bidding has closed, and there is no result yet. If the Bank has extended the cut-off, enter that on the line's ticket (Ctrl+T).</source>
      <translation>Il termine è scaduto e non ci sono ancora risultati. Se la Banca lo ha prorogato, registrare la proroga nella scheda del titolo (Ctrl+T).</translation>
    </message>
    <message>
      <source>Bidding has closed. Lines with a result: {come} of {lines}.</source>
      <translation>Il termine è scaduto. Titoli con il risultato: {come} su {lines}.</translation>
    </message>
    <message>
      <source>Cash in, if filled</source>
      <translation>Incasso, se assegnate</translation>
    </message>
    <message>
      <source>Cash, if filled</source>
      <translation>Controvalore, se assegnate</translation>
    </message>
    <message>
      <source>Clear the line</source>
      <translation>Svuota la scaletta</translation>
    </message>
    <message>
      <source>Clearing
level</source>
      <translation>Livello di
aggiudicazione</translation>
    </message>
    <message>
      <source>Cover
ratio</source>
      <translation>Rapporto di
copertura</translation>
    </message>
    <message>
      <source>Ctrl+S sends</source>
      <translation>Ctrl+S invia</translation>
    </message>
    <message>
      <source>Ctrl+Shift+Del clears it.</source>
      <translation>Ctrl+Maiusc+Canc lo svuota.</translation>
    </message>
    <message>
      <source>Ctrl+W withdraws it.</source>
      <translation>Ctrl+W lo revoca.</translation>
    </message>
    <message>
      <source>Esc goes back</source>
      <translation>Esc torna indietro</translation>
    </message>
    <message>
      <source>Every line</source>
      <translation>Tutti i titoli</translation>
    </message>
    <message>
      <source>Every line has its result. F6 switches between the results and the ladders.</source>
      <translation>Tutti i titoli hanno il risultato. F6 alterna risultati e scalette.</translation>
    </message>
    <message>
      <source>Extended to {time}</source>
      <translation>Prorogata alle {time}</translation>
    </message>
    <message>
      <source>F5 takes the workbook's bids: {bids}</source>
      <translation>F5 prende le offerte del file collegato: {bids}</translation>
    </message>
    <message>
      <source>F6 results or ladders   ·   Ctrl+T ticket   ·   Ctrl+PgUp, Ctrl+PgDown other rounds</source>
      <translation>F6 risultati o scalette   ·   Ctrl+T scheda   ·   Ctrl+PagSu, Ctrl+PagGiù altre tornate</translation>
    </message>
    <message>
      <source>Hold this line</source>
      <translation>Sospendi questo titolo</translation>
    </message>
    <message>
      <source>Its
yield</source>
      <translation>Rendimento di
aggiudicazione</translation>
    </message>
    <message>
      <source>Kept answers…</source>
      <translation>Risposte memorizzate…</translation>
    </message>
    <message>
      <source>Ladders (F6)</source>
      <translation>Scalette (F6)</translation>
    </message>
    <message>
      <source>Line</source>
      <translation>Titolo</translation>
    </message>
    <message>
      <source>Lines</source>
      <translation>Titoli</translation>
    </message>
    <message>
      <source>Lines packed: {count}. Ctrl+Z undoes it.</source>
      <translation>Titoli accorpati: {count}. Ctrl+Z annulla.</translation>
    </message>
    <message>
      <source>Lines that could not be packed: {count}.</source>
      <translation>Titoli che non è stato possibile accorpare: {count}.</translation>
    </message>
    <message>
      <source>Lines to send: {count}</source>
      <translation>Titoli da inviare: {count}</translation>
    </message>
    <message>
      <source>Lines to withdraw: {count}</source>
      <translation>Titoli da revocare: {count}</translation>
    </message>
    <message>
      <source>Link a workbook…</source>
      <translation>Collega un file Excel…</translation>
    </message>
    <message>
      <source>Linked to {name}</source>
      <translation>Collegato a {name}</translation>
    </message>
    <message>
      <source>Lower every line a tick</source>
      <translation>Abbassa tutte le scalette di un tick</translation>
    </message>
    <message>
      <source>Lower the line a tick</source>
      <translation>Abbassa la scaletta di un tick</translation>
    </message>
    <message>
      <source>Lower the row a tick</source>
      <translation>Abbassa la riga di un tick</translation>
    </message>
    <message>
      <source>No bids.</source>
      <translation>Nessuna offerta.</translation>
    </message>
    <message>
      <source>No message can be sent while the journal is unavailable. Bid by recovery form?</source>
      <translation>Finché il giornale non è disponibile non si può inviare alcun messaggio. Partecipare con il modulo di recovery?</translation>
    </message>
    <message>
      <source>No securities auction is announced. Exchanges and tenders are under Auctions.</source>
      <translation>Nessuna asta di titoli è annunciata. Concambi e OPTES sono in Aste.</translation>
    </message>
    <message>
      <source>No withdrawal can be sent while the journal is unavailable. Telephone the Bank.</source>
      <translation>Finché il giornale non è disponibile non si può inviare una revoca. Telefonare alla Banca.</translation>
    </message>
    <message>
      <source>Not sent: a second person must approve first.</source>
      <translation>Nessun invio: serve prima l'approvazione di una seconda persona.</translation>
    </message>
    <message>
      <source>Not sent: accept each warning first, with Space.</source>
      <translation>Nessun invio: accettare prima ogni avviso, con Spazio.</translation>
    </message>
    <message>
      <source>Nothing was sent: something had changed. Look again, then send.</source>
      <translation>Nessun invio: qualcosa era cambiato. Ricontrollare, poi inviare.</translation>
    </message>
    <message>
      <source>Nothing was sent: there is no line to send.</source>
      <translation>Nessun invio: nessun titolo è da inviare.</translation>
    </message>
    <message>
      <source>Our
yield</source>
      <translation>Nostro
rendimento</translation>
    </message>
    <message>
      <source>Our average
price</source>
      <translation>Nostro prezzo
medio</translation>
    </message>
    <message>
      <source>Our check</source>
      <translation>Riscontro</translation>
    </message>
    <message>
      <source>Pack the line's orders</source>
      <translation>Accorpa gli ordini del titolo</translation>
    </message>
    <message>
      <source>Pack the round's orders</source>
      <translation>Accorpa gli ordini della tornata</translation>
    </message>
    <message>
      <source>Packed, with a top-up of {amount}.</source>
      <translation>Ordini accorpati, con un'integrazione di {amount}.</translation>
    </message>
    <message>
      <source>Paste from a spreadsheet</source>
      <translation>Incolla da un foglio di calcolo</translation>
    </message>
    <message>
      <source>Put the bids that stand into the grid</source>
      <translation>Riporta nella griglia le offerte valide</translation>
    </message>
    <message>
      <source>Raise every line a tick</source>
      <translation>Alza tutte le scalette di un tick</translation>
    </message>
    <message>
      <source>Raise the line a tick</source>
      <translation>Alza la scaletta di un tick</translation>
    </message>
    <message>
      <source>Raise the row a tick</source>
      <translation>Alza la riga di un tick</translation>
    </message>
    <message>
      <source>Read at {time}. Lines changed: {count}.</source>
      <translation>Letto alle {time}. Titoli modificati: {count}.</translation>
    </message>
    <message>
      <source>Read at {time}. Nothing new to take.</source>
      <translation>Letto alle {time}. Nessuna novità.</translation>
    </message>
    <message>
      <source>Reading…</source>
      <translation>Lettura in corso…</translation>
    </message>
    <message>
      <source>Release this line</source>
      <translation>Riattiva questo titolo</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>Risultati</translation>
    </message>
    <message>
      <source>Results (F6)</source>
      <translation>Risultati (F6)</translation>
    </message>
    <message>
      <source>Review all…</source>
      <translation>Rivedi tutto…</translation>
    </message>
    <message>
      <source>Review the application</source>
      <translation>Riepilogo della domanda</translation>
    </message>
    <message>
      <source>Review the round</source>
      <translation>Riepilogo della tornata</translation>
    </message>
    <message>
      <source>Round</source>
      <translation>Tornata</translation>
    </message>
    <message>
      <source>Send only this line…</source>
      <translation>Invia solo questo titolo…</translation>
    </message>
    <message>
      <source>Send to the Bank</source>
      <translation>Invia alla Banca</translation>
    </message>
    <message>
      <source>Send, hold or withdraw this line</source>
      <translation>Invia, sospendi o revoca questo titolo</translation>
    </message>
    <message>
      <source>Sent with CRO {cro}.</source>
      <translation>Domanda inviata con CRO {cro}.</translation>
    </message>
    <message>
      <source>Show the sheet…</source>
      <translation>Mostra il foglio…</translation>
    </message>
    <message>
      <source>Take (F5)</source>
      <translation>Prendi (F5)</translation>
    </message>
    <message>
      <source>Take the workbook's changes</source>
      <translation>Prendi le modifiche del file collegato</translation>
    </message>
    <message>
      <source>The Bank has not answered. To send these bids again, open a new review.</source>
      <translation>La Banca non ha risposto. Per inviare di nuovo queste offerte, aprire un nuovo riepilogo.</translation>
    </message>
    <message>
      <source>The bids are now: {bids}</source>
      <translation>Le offerte ora sono: {bids}</translation>
    </message>
    <message>
      <source>The bids that are typed now are not those on the form.</source>
      <translation>Le offerte ora digitate non sono quelle del modulo.</translation>
    </message>
    <message>
      <source>The file is not there.</source>
      <translation>Il file non si trova.</translation>
    </message>
    <message>
      <source>The linked workbook cannot be read, and may hold other bids.</source>
      <translation>Il file collegato non è leggibile, e può contenere altre offerte.</translation>
    </message>
    <message>
      <source>The linked workbook has changed, and now has: {bids}</source>
      <translation>Il file collegato è cambiato e ora contiene: {bids}</translation>
    </message>
    <message>
      <source>The linked workbook may hold other bids. To read it, answer a question (F5).</source>
      <translation>Il file collegato potrebbe contenere altre offerte. Per leggerlo, rispondere a un quesito (F5).</translation>
    </message>
    <message>
      <source>The linked workbook no longer has this line.</source>
      <translation>Il file collegato non contiene più questo titolo.</translation>
    </message>
    <message>
      <source>The round's results</source>
      <translation>Risultati della tornata</translation>
    </message>
    <message>
      <source>The round's total is not known: another line's outcome is unknown.</source>
      <translation>Il totale della tornata non è noto: l'esito di un altro titolo è ignoto.</translation>
    </message>
    <message>
      <source>The table names no line, so it went to {line}.</source>
      <translation>La tabella non indica il titolo, ed è stata inserita in {line}.</translation>
    </message>
    <message>
      <source>There are no orders to pack in an open line here.</source>
      <translation>Qui nessun titolo aperto ha ordini da accorpare.</translation>
    </message>
    <message>
      <source>These bids have been sent, and await the Bank's answer.</source>
      <translation>Queste offerte sono state inviate, e attendono la risposta della Banca.</translation>
    </message>
    <message>
      <source>This has changed since you looked:</source>
      <translation>Nel frattempo è cambiato quanto segue:</translation>
    </message>
    <message>
      <source>This line</source>
      <translation>Questo titolo</translation>
    </message>
    <message>
      <source>This line will no longer be sent.</source>
      <translation>Questo titolo non viene più inviato.</translation>
    </message>
    <message>
      <source>This line will now be sent too.</source>
      <translation>Ora viene inviato anche questo titolo.</translation>
    </message>
    <message>
      <source>To read it, answer a question (F5).</source>
      <translation>Per leggerlo, rispondere a un quesito (F5).</translation>
    </message>
    <message>
      <source>To the cut-off</source>
      <translation>Tempo al termine</translation>
    </message>
    <message>
      <source>Type a yield</source>
      <translation>Scrivi un rendimento</translation>
    </message>
    <message>
      <source>Type the bids, paste a sheet or drop a file. Ctrl+Shift+O links a workbook.</source>
      <translation>Digitare le offerte, incollare un foglio o trascinare un file. Ctrl+Maiusc+O collega un file Excel.</translation>
    </message>
    <message>
      <source>Unlink the workbook</source>
      <translation>Scollega il file</translation>
    </message>
    <message>
      <source>WE WITHDRAW every bid</source>
      <translation>REVOCHIAMO tutte le offerte</translation>
    </message>
    <message>
      <source>We bid</source>
      <translation>Importo richiesto</translation>
    </message>
    <message>
      <source>We pay</source>
      <translation>Paghiamo</translation>
    </message>
    <message>
      <source>We pay (€)</source>
      <translation>Paghiamo (€)</translation>
    </message>
    <message>
      <source>We receive</source>
      <translation>Riceviamo</translation>
    </message>
    <message>
      <source>We receive (€)</source>
      <translation>Riceviamo (€)</translation>
    </message>
    <message>
      <source>What stands at the Bank has changed: {bids}</source>
      <translation>Le offerte valide presso la Banca sono cambiate: {bids}</translation>
    </message>
    <message>
      <source>What was left out…</source>
      <translation>Che cosa è stato tralasciato…</translation>
    </message>
    <message>
      <source>With its other lines, the round may come to € {total}.</source>
      <translation>Con gli altri titoli, la tornata può arrivare a € {total}.</translation>
    </message>
    <message>
      <source>Withdraw all bids</source>
      <translation>Revoca tutte le offerte</translation>
    </message>
    <message>
      <source>Withdraw every line…</source>
      <translation>Revoca tutti i titoli…</translation>
    </message>
    <message>
      <source>Withdraw the application</source>
      <translation>Revoca della domanda</translation>
    </message>
    <message>
      <source>Withdraw the round</source>
      <translation>Revoca della tornata</translation>
    </message>
    <message>
      <source>Withdraw this line…</source>
      <translation>Revoca questo titolo…</translation>
    </message>
    <message>
      <source>agrees</source>
      <translation>concorda</translation>
    </message>
    <message>
      <source>agrees where checked</source>
      <translation>concorda ove verificato</translation>
    </message>
    <message>
      <source>as it stands</source>
      <translation>invariata</translation>
    </message>
    <message>
      <source>awaited</source>
      <translation>in attesa</translation>
    </message>
    <message>
      <source>differs</source>
      <translation>non concorda</translation>
    </message>
    <message>
      <source>if all is filled, we pay € {cash}</source>
      <translation>se tutte le offerte sono accolte, paghiamo € {cash}</translation>
    </message>
    <message>
      <source>if all is filled, we receive € {cash}</source>
      <translation>se tutte le offerte sono accolte, riceviamo € {cash}</translation>
    </message>
    <message>
      <source>new</source>
      <translation>nuova</translation>
    </message>
    <message>
      <source>no result yet</source>
      <translation>in attesa del risultato</translation>
    </message>
    <message>
      <source>replaces whatever the Bank holds</source>
      <translation>sostituisce quanto risulta alla Banca</translation>
    </message>
    <message>
      <source>replaces {bid}</source>
      <translation>sostituisce {bid}</translation>
    </message>
    <message>
      <source>results: {come} of {lines}</source>
      <translation>risultati: {come} su {lines}</translation>
    </message>
    <message>
      <source>unknown</source>
      <translation>non noto</translation>
    </message>
    <message>
      <source>withdraws whatever the Bank holds</source>
      <translation>revoca quanto risulta alla Banca</translation>
    </message>
    <message>
      <source>{amount} mln</source>
      <translation>{amount} mln</translation>
    </message>
    <message>
      <source>{count} of {all} lines filled. Ctrl+Z undoes it.</source>
      <translation>Titoli compilati: {count} su {all}. Ctrl+Z annulla.</translation>
    </message>
    <message>
      <source>{figure} (fitted)</source>
      <translation>{figure} (stimato)</translation>
    </message>
    <message>
      <source>{line} is LEFT OUT.</source>
      <translation>{line} resta ESCLUSO dall'invio.</translation>
    </message>
    <message>
      <source>{line} is left as it is.</source>
      <translation>{line} resta com'è.</translation>
    </message>
    <message>
      <source>{share}% of the offer</source>
      <translation>{share}% dell'asta</translation>
    </message>
    <message>
      <source>{time} round ({count})</source>
      <translation>Tornata {time} ({count})</translation>
    </message>
    <message>
      <source>± ref.</source>
      <translation>± rif.</translation>
    </message>
  </context>
  <context>
    <name>seen</name>
    <message>
      <source>A conditional format may show the cell in another unit, and its condition cannot be worked out. Remove the conditional format.</source>
      <translation>Un formato condizionale può mostrare la cella in un'altra unità, e la sua condizione non è calcolabile. Rimuovere il formato condizionale.</translation>
    </message>
    <message>
      <source>Column {column} skipped, as hidden: {text}</source>
      <translation>Colonna {column} saltata perché nascosta: {text}</translation>
    </message>
    <message>
      <source>HTML may not show which rows were hidden. Check that every row is meant.</source>
      <translation>L'HTML può non indicare quali righe erano nascoste. Verificare che ogni riga sia voluta.</translation>
    </message>
    <message>
      <source>Other rows skipped, as hidden or struck through: {count}.</source>
      <translation>Altre righe saltate perché nascoste o barrate: {count}.</translation>
    </message>
    <message>
      <source>The cell's format hides its figure.</source>
      <translation>Il formato della cella ne nasconde il valore.</translation>
    </message>
    <message>
      <source>The cell's format {format} cannot be interpreted. Give it a plain number format.</source>
      <translation>Il formato {format} della cella non è interpretabile. Usare un formato numerico semplice.</translation>
    </message>
    <message>
      <source>The sheet has conditional formats, and a row that they blank is read like any other. Check that every row is meant.</source>
      <translation>Il foglio ha formati condizionali, e una riga che questi nascondono è letta come le altre. Controllare che ogni riga sia voluta.</translation>
    </message>
    <message>
      <source>The sheet has conditional formats, and a row that they strike through is read like any other. Check that every row is meant.</source>
      <translation>Il foglio ha formati condizionali: una riga barrata da questi viene letta come le altre. Verificare che ogni riga sia voluta.</translation>
    </message>
    <message>
      <source>The workbook is set to manual calculation, so its formulas may be out of date.</source>
      <translation>Il file Excel è in calcolo manuale: le formule potrebbero non essere aggiornate.</translation>
    </message>
    <message>
      <source>hidden or filtered out</source>
      <translation>nascosta o filtrata</translation>
    </message>
    <message>
      <source>merged cells cover it</source>
      <translation>coperta da celle unite</translation>
    </message>
    <message>
      <source>struck through</source>
      <translation>barrata</translation>
    </message>
  </context>
  <context>
    <name>server</name>
    <message>
      <source>The database stores text as {encoding}, and the journal needs UTF-8. Have one created with ENCODING 'UTF8'.</source>
      <translation>Il database usa la codifica {encoding}, mentre il giornale richiede UTF-8. Farne creare uno con ENCODING 'UTF8'.</translation>
    </message>
    <message>
      <source>The journal's database needs its password.</source>
      <translation>Il database del giornale richiede la password.</translation>
    </message>
    <message>
      <source>The journal's database refused the login: {cause}.</source>
      <translation>Il database del giornale ha rifiutato l'accesso: {cause}.</translation>
    </message>
    <message>
      <source>The journal's database refused the password.</source>
      <translation>Il database del giornale ha rifiutato la password.</translation>
    </message>
    <message>
      <source>the database did not answer before the timeout</source>
      <translation>il database non ha risposto in tempo</translation>
    </message>
  </context>
  <context>
    <name>settings</name>
    <message>
      <source>A second person approves above</source>
      <translation>Seconda approvazione oltre</translation>
    </message>
    <message>
      <source>Agents</source>
      <translation>Regolanti</translation>
    </message>
    <message>
      <source>Alarms, seconds before that deadline</source>
      <translation>Allarmi, secondi prima di tale termine</translation>
    </message>
    <message>
      <source>Application (client) ID</source>
      <translation>ID applicazione (client)</translation>
    </message>
    <message>
      <source>As the system</source>
      <translation>Come il sistema</translation>
    </message>
    <message>
      <source>Authorised for OPTES</source>
      <translation>Abilitato per OPTES</translation>
    </message>
    <message>
      <source>Bad setting. {problems}</source>
      <translation>Impostazione errata. {problems}</translation>
    </message>
    <message>
      <source>Band around the reference, in bp</source>
      <translation>Banda attorno al riferimento, in pb</translation>
    </message>
    <message>
      <source>Bid rules</source>
      <translation>Regole d'offerta</translation>
    </message>
    <message>
      <source>Carry the users and limits over to {here}, unless it has users</source>
      <translation>Trasferisci utenti e limiti in {here}, se non ha già utenti</translation>
    </message>
    <message>
      <source>Contact for OPTES</source>
      <translation>Nominativo per OPTES</translation>
    </message>
    <message>
      <source>Cost of a top-up in packing, in ticks</source>
      <translation>Costo dell'integrazione nell'accorpamento, in tick</translation>
    </message>
    <message>
      <source>Dark</source>
      <translation>Scuro</translation>
    </message>
    <message>
      <source>Desk deadline, seconds before the cut-off</source>
      <translation>Termine del desk, secondi di anticipo</translation>
    </message>
    <message>
      <source>Directory (tenant) ID</source>
      <translation>ID della directory (tenant)</translation>
    </message>
    <message>
      <source>E-mail-to-fax address</source>
      <translation>Indirizzo e-mail del servizio fax</translation>
    </message>
    <message>
      <source>Each form offers only those who may sign it that day.</source>
      <translation>Ogni modulo propone solo chi può firmarlo quel giorno.</translation>
    </message>
    <message>
      <source>Encrypted and authenticated by</source>
      <translation>Crittografia e autenticazione</translation>
    </message>
    <message>
      <source>Encryption</source>
      <translation>Cifratura</translation>
    </message>
    <message>
      <source>Environment</source>
      <translation>Ambiente</translation>
    </message>
    <message>
      <source>Fax (2018 edition)</source>
      <translation>Fax (edizione 2018)</translation>
    </message>
    <message>
      <source>For several seats. The first seat's journal moves to the database; later seats join it. Empty, the journal stays on this PC, as a rehearsal's always does.</source>
      <translation>Per più postazioni. Il giornale della prima passa nel database; le successive vi si collegano. Se vuoto, il giornale resta su questo PC, come sempre in prova.</translation>
    </message>
    <message>
      <source>Greyed values are fixed for this PC by IT, in {path}.</source>
      <translation>I valori in grigio sono fissati dall'IT per questo PC, in {path}.</translation>
    </message>
    <message>
      <source>How the window looks, and when it warns of a cut-off.</source>
      <translation>L'aspetto della finestra e gli allarmi prima del termine.</translation>
    </message>
    <message>
      <source>Idle minutes until the seat locks (0: never)</source>
      <translation>Minuti di inattività prima del blocco (0: mai)</translation>
    </message>
    <message>
      <source>In euros. A warning must be accepted; a ceiling cannot be exceeded. Changes are recorded.</source>
      <translation>In euro. Un avviso va accettato; un massimale non si può superare. Le modifiche sono registrate.</translation>
    </message>
    <message>
      <source>Inbox</source>
      <translation>Cartella di arrivo</translation>
    </message>
    <message>
      <source>Leave a figure empty to use the Agreement's. Change one only if the rules change.</source>
      <translation>Lasciare vuoto un valore per usare quello della Convenzione. Cambiarlo solo se cambiano le regole.</translation>
    </message>
    <message>
      <source>Legal representative</source>
      <translation>Legale rappresentante</translation>
    </message>
    <message>
      <source>Letterhead image</source>
      <translation>Immagine della carta intestata</translation>
    </message>
    <message>
      <source>Light</source>
      <translation>Chiaro</translation>
    </message>
    <message>
      <source>Limits</source>
      <translation>Limiti</translation>
    </message>
    <message>
      <source>Mail</source>
      <translation>Posta elettronica</translation>
    </message>
    <message>
      <source>Microsoft's own</source>
      <translation>quello di Microsoft</translation>
    </message>
    <message>
      <source>Minutes allowed for a result or a contract</source>
      <translation>Minuti di attesa per risultati e contratti</translation>
    </message>
    <message>
      <source>Network</source>
      <translation>Rete</translation>
    </message>
    <message>
      <source>OPTES at a fixed rate</source>
      <translation>OPTES a tasso fisso</translation>
    </message>
    <message>
      <source>OPTES code for test A</source>
      <translation>Codice OPTES per il collaudo A</translation>
    </message>
    <message>
      <source>OPTES code for test O</source>
      <translation>Codice OPTES per il collaudo O</translation>
    </message>
    <message>
      <source>OPTES credit limit</source>
      <translation>Limite di credito OPTES</translation>
    </message>
    <message>
      <source>OPTES direct-debit cap</source>
      <translation>Limite di addebito diretto OPTES</translation>
    </message>
    <message>
      <source>OPTES forms always go by fax. The Bank gives the address or number each time.</source>
      <translation>I moduli OPTES vanno sempre per fax. La Banca indica ogni volta l'indirizzo o il numero.</translation>
    </message>
    <message>
      <source>On the Annex 10 list, for securities</source>
      <translation>Nell'elenco dell'allegato 10, per i titoli</translation>
    </message>
    <message>
      <source>Outbox</source>
      <translation>Cartella di uscita</translation>
    </message>
    <message>
      <source>Outside rehearsal, messages pass through two folders served by your bank's own network adapter. Asta Desk has no link to the Bank, and no BICRYPT or MODSIA.</source>
      <translation>Fuori dalla prova i messaggi passano per due cartelle servite dall'adattatore di rete della propria banca. Asta Desk non ha collegamenti con la Banca d'Italia, né BICRYPT o MODSIA.</translation>
    </message>
    <message>
      <source>Password</source>
      <translation>Password</translation>
    </message>
    <message>
      <source>Per auction: ceiling</source>
      <translation>Per asta: massimale</translation>
    </message>
    <message>
      <source>Per auction: warning</source>
      <translation>Per asta: avviso</translation>
    </message>
    <message>
      <source>Per bid: ceiling</source>
      <translation>Per offerta: massimale</translation>
    </message>
    <message>
      <source>Per bid: warning</source>
      <translation>Per offerta: avviso</translation>
    </message>
    <message>
      <source>Per day: ceiling</source>
      <translation>Per giorno: massimale</translation>
    </message>
    <message>
      <source>Per day: warning</source>
      <translation>Per giorno: avviso</translation>
    </message>
    <message>
      <source>Port</source>
      <translation>Porta</translation>
    </message>
    <message>
      <source>Role needed for a backup</source>
      <translation>Ruolo richiesto per un backup</translation>
    </message>
    <message>
      <source>SMTP server</source>
      <translation>Server SMTP</translation>
    </message>
    <message>
      <source>Seconds to wait for an answer</source>
      <translation>Secondi di attesa della risposta</translation>
    </message>
    <message>
      <source>Securities forms go by</source>
      <translation>Invio dei moduli per i titoli</translation>
    </message>
    <message>
      <source>Sender's address</source>
      <translation>Indirizzo del mittente</translation>
    </message>
    <message>
      <source>Settings</source>
      <translation>Impostazioni</translation>
    </message>
    <message>
      <source>Settlement agents, for the letters.</source>
      <translation>Gli intermediari regolanti, per le lettere.</translation>
    </message>
    <message>
      <source>Sign in with</source>
      <translation>Accesso con</translation>
    </message>
    <message>
      <source>Sign-in server</source>
      <translation>Server di accesso</translation>
    </message>
    <message>
      <source>Signers</source>
      <translation>Firmatari</translation>
    </message>
    <message>
      <source>Smart card library (PKCS#11)</source>
      <translation>Libreria della smart card (PKCS#11)</translation>
    </message>
    <message>
      <source>Sound the alarms</source>
      <translation>Allarmi sonori</translation>
    </message>
    <message>
      <source>Specialist in government securities</source>
      <translation>Specialista in titoli di Stato</translation>
    </message>
    <message>
      <source>That share, in percent</source>
      <translation>Tale quota, in percentuale</translation>
    </message>
    <message>
      <source>The Bank's numbers, OPTES</source>
      <translation>Numeri della Banca, OPTES</translation>
    </message>
    <message>
      <source>The Bank's numbers, securities</source>
      <translation>Numeri della Banca, titoli</translation>
    </message>
    <message>
      <source>The bank in whose name this desk bids.</source>
      <translation>La banca in nome della quale questo desk presenta le domande.</translation>
    </message>
    <message>
      <source>The network adapter</source>
      <translation>L'adattatore di rete</translation>
    </message>
    <message>
      <source>The server's certificate is always verified. A password is tried on saving, and kept only if it works. Sign in to Microsoft 365 from the morning check.</source>
      <translation>Il certificato del server è sempre verificato. La password è provata al salvataggio e conservata solo se funziona. L'accesso a Microsoft 365 si fa dal controllo del mattino.</translation>
    </message>
    <message>
      <source>Theme</source>
      <translation>Tema</translation>
    </message>
    <message>
      <source>These hold at every seat.</source>
      <translation>Valgono per tutte le postazioni.</translation>
    </message>
    <message>
      <source>These hold at every seat: {fields}.</source>
      <translation>Valgono per tutte le postazioni: {fields}.</translation>
    </message>
    <message>
      <source>This desk</source>
      <translation>Questo desk</translation>
    </message>
    <message>
      <source>Type and show amounts in millions</source>
      <translation>Importi digitati e mostrati in milioni</translation>
    </message>
    <message>
      <source>User</source>
      <translation>Utente</translation>
    </message>
    <message>
      <source>Valid until</source>
      <translation>Valido fino al</translation>
    </message>
    <message>
      <source>Your bank's CA certificate</source>
      <translation>Certificato della CA interna</translation>
    </message>
    <message>
      <source>a share of the offer</source>
      <translation>una quota dell'importo in asta</translation>
    </message>
    <message>
      <source>it is above its ceiling</source>
      <translation>supera il proprio massimale</translation>
    </message>
    <message>
      <source>it is required outside rehearsal</source>
      <translation>è obbligatorio fuori dalla prova</translation>
    </message>
    <message>
      <source>it is too long; the most is {most}</source>
      <translation>è troppo lungo; il massimo è {most}</translation>
    </message>
    <message>
      <source>it must be a date such as 2026-10-29</source>
      <translation>deve essere una data come 2026-10-29</translation>
    </message>
    <message>
      <source>it must be a full path, in single quotation marks</source>
      <translation>deve essere un percorso completo, tra apici singoli</translation>
    </message>
    <message>
      <source>it must be a number</source>
      <translation>deve essere un numero</translation>
    </message>
    <message>
      <source>it must be a whole number</source>
      <translation>deve essere un numero intero</translation>
    </message>
    <message>
      <source>it must be above {bound}</source>
      <translation>deve essere maggiore di {bound}</translation>
    </message>
    <message>
      <source>it must be an e-mail address</source>
      <translation>deve essere un indirizzo e-mail</translation>
    </message>
    <message>
      <source>it must be at least {bound}</source>
      <translation>deve essere almeno {bound}</translation>
    </message>
    <message>
      <source>it must be at most {bound}</source>
      <translation>deve essere al massimo {bound}</translation>
    </message>
    <message>
      <source>it must be below {bound}</source>
      <translation>deve essere minore di {bound}</translation>
    </message>
    <message>
      <source>it must be five digits</source>
      <translation>deve essere di cinque cifre</translation>
    </message>
    <message>
      <source>it must be text, in quotation marks</source>
      <translation>deve essere un testo, fra virgolette</translation>
    </message>
    <message>
      <source>it must be {choices}</source>
      <translation>deve essere {choices}</translation>
    </message>
    <message>
      <source>it must hold a telephone number, of six digits or more</source>
      <translation>deve contenere un numero di telefono, di almeno sei cifre</translation>
    </message>
    <message>
      <source>it must hold no password, which goes to the keyring</source>
      <translation>non deve contenere la password, che va nel portachiavi</translation>
    </message>
    <message>
      <source>it must look like postgresql://user@host/database</source>
      <translation>deve avere la forma postgresql://utente@host/database</translation>
    </message>
    <message>
      <source>it must look like postgresql://user@host/database, with no password</source>
      <translation>deve avere la forma postgresql://utente@host/database, senza password</translation>
    </message>
    <message>
      <source>it must look like {example}</source>
      <translation>deve avere la forma {example}</translation>
    </message>
    <message>
      <source>it must not be the first custodian</source>
      <translation>non può coincidere con il primo responsabile</translation>
    </message>
    <message>
      <source>it must not be the inbox</source>
      <translation>non può coincidere con la cartella di arrivo</translation>
    </message>
    <message>
      <source>the stand-in module is for rehearsal only</source>
      <translation>il modulo sostitutivo è solo per la prova</translation>
    </message>
    <message>
      <source>there is no such field</source>
      <translation>questo campo non esiste</translation>
    </message>
    <message>
      <source>{value} is not a valid value</source>
      <translation>{value} non è un valore valido</translation>
    </message>
  </context>
  <context>
    <name>settling</name>
    <message>
      <source>A 6G3 gives no clearing level or cover ratio.</source>
      <translation>Il 6G3 non riporta né il livello di aggiudicazione né il rapporto di copertura.</translation>
    </message>
    <message>
      <source>A less competitive bid of ours was filled before it.</source>
      <translation>È stata accolta prima una nostra offerta meno competitiva.</translation>
    </message>
    <message>
      <source>A quote beyond that level was allotted.</source>
      <translation>È stata aggiudicata una quotazione oltre quel livello.</translation>
    </message>
    <message>
      <source>A uniform tender has one rate, and our figure is that of an earlier contract.</source>
      <translation>Un'asta marginale ha un solo tasso, e la nostra cifra è quella di un contratto precedente.</translation>
    </message>
    <message>
      <source>After a NO, telephone Banca d'Italia at once, and ask for Servizio Operazioni di banca centrale, Ufficio Contabilità e controllo (OPTES Annex 2, 1.4). Its OPTES numbers are: {phones}.</source>
      <translation>Dopo un NO, telefonare subito alla Banca d'Italia e chiedere del Servizio Operazioni di banca centrale, Ufficio Contabilità e controllo (OPTES, Allegato 2, 1.4). Recapiti OPTES: {phones}.</translation>
    </message>
    <message>
      <source>Allotment</source>
      <translation>Assegnazione</translation>
    </message>
    <message>
      <source>Allotment to each bid</source>
      <translation>Assegnazione per offerta</translation>
    </message>
    <message>
      <source>Already given by telephone and fax</source>
      <translation>Già data per telefono e fax</translation>
    </message>
    <message>
      <source>Amount and rate</source>
      <translation>Importo e tasso</translation>
    </message>
    <message>
      <source>Amount at {rate}</source>
      <translation>Importo al {rate}</translation>
    </message>
    <message>
      <source>Amount excluded</source>
      <translation>Importo escluso</translation>
    </message>
    <message>
      <source>Amount outstanding</source>
      <translation>Importo in circolazione</translation>
    </message>
    <message>
      <source>An earlier answer is unacknowledged, so ask the Bank which it holds.</source>
      <translation>Una spunta precedente è senza conferma: chiedere alla Banca quale le risulta.</translation>
    </message>
    <message>
      <source>Annex 3 does not say how this security's price is rounded.</source>
      <translation>L'allegato 3 non dice come si arrotonda il prezzo di questo titolo.</translation>
    </message>
    <message>
      <source>Answer</source>
      <translation>Spunta</translation>
    </message>
    <message>
      <source>As agent of</source>
      <translation>Come regolante di</translation>
    </message>
    <message>
      <source>As agent of {abi}</source>
      <translation>Come regolante di {abi}</translation>
    </message>
    <message>
      <source>At the price entered it is {cash}, before accrued interest and any indexation.</source>
      <translation>Al prezzo inserito vale {cash}, esclusi i dietimi e l'eventuale indicizzazione.</translation>
    </message>
    <message>
      <source>At {time} the journal had {count} events. Its latest hash:</source>
      <translation>Il {time} il giornale conteneva {count} eventi. Ultimo hash:</translation>
    </message>
    <message>
      <source>Best quote allotted</source>
      <translation>Migliore quotazione aggiudicata</translation>
    </message>
    <message>
      <source>Bids allotted off-auction</source>
      <translation>Offerte assegnate fuori asta</translation>
    </message>
    <message>
      <source>Bids excluded</source>
      <translation>Offerte escluse</translation>
    </message>
    <message>
      <source>Buyback price</source>
      <translation>Prezzo di riacquisto</translation>
    </message>
    <message>
      <source>Buyback price of {isin}</source>
      <translation>Prezzo di riacquisto di {isin}</translation>
    </message>
    <message>
      <source>Buyback price…</source>
      <translation>Prezzo di riacquisto…</translation>
    </message>
    <message>
      <source>Cash due</source>
      <translation>Contante da regolare</translation>
    </message>
    <message>
      <source>Cash for {isin}, before accrued interest</source>
      <translation>Controvalore di {isin}, dietimi esclusi</translation>
    </message>
    <message>
      <source>Cash to us</source>
      <translation>Controvalore con segno</translation>
    </message>
    <message>
      <source>Confirm (SI)…</source>
      <translation>Conferma (SI)…</translation>
    </message>
    <message>
      <source>Contract</source>
      <translation>Contratto</translation>
    </message>
    <message>
      <source>Contracts</source>
      <translation>Contratti</translation>
    </message>
    <message>
      <source>Conversion ratio</source>
      <translation>Rapporto di concambio</translation>
    </message>
    <message>
      <source>Conversion ratio of {isin}, bought back at {price}</source>
      <translation>Rapporto di concambio di {isin}, riacquistato a {price}</translation>
    </message>
    <message>
      <source>Dealt at</source>
      <translation>Aggiudicata a</translation>
    </message>
    <message>
      <source>Differences</source>
      <translation>Differenze</translation>
    </message>
    <message>
      <source>Dispute (NO)…</source>
      <translation>Contesta (NO)…</translation>
    </message>
    <message>
      <source>Enter each clean price as the news feed gives it. An empty field removes the price.</source>
      <translation>Inserire ogni prezzo secco come appare sui circuiti informativi. Un campo vuoto cancella il prezzo.</translation>
    </message>
    <message>
      <source>Enter the buyback price of {isin}, from the news feed.</source>
      <translation>Inserire il prezzo di riacquisto di {isin}, dai circuiti informativi.</translation>
    </message>
    <message>
      <source>Enter who at the Bank took the answer.</source>
      <translation>Indicare chi, in Banca, ha ricevuto la spunta.</translation>
    </message>
    <message>
      <source>Export to CSV…</source>
      <translation>Esporta in CSV…</translation>
    </message>
    <message>
      <source>Export to Excel…</source>
      <translation>Esporta in Excel…</translation>
    </message>
    <message>
      <source>For</source>
      <translation>Causale</translation>
    </message>
    <message>
      <source>From clearing</source>
      <translation>Dall'aggiudicazione</translation>
    </message>
    <message>
      <source>If the security is indexed, its index ratio may explain this.</source>
      <translation>Se il titolo è indicizzato, la differenza può dipendere dal coefficiente di indicizzazione.</translation>
    </message>
    <message>
      <source>If this stood ({bids}): {checks}</source>
      <translation>Se era valida questa ({bids}): {checks}</translation>
    </message>
    <message>
      <source>Its cash is unknown until its 6X3 comes or the buyback price is entered.</source>
      <translation>Il controvalore non è noto finché non arriva il suo 6X3 o non si inserisce il prezzo di riacquisto.</translation>
    </message>
    <message>
      <source>Latest events</source>
      <translation>Ultimi eventi</translation>
    </message>
    <message>
      <source>Leg</source>
      <translation>Gamba</translation>
    </message>
    <message>
      <source>Level</source>
      <translation>Livello</translation>
    </message>
    <message>
      <source>Level of the ordinary auction (art. 13.i)</source>
      <translation>Livello dell'asta ordinaria (art. 13.i)</translation>
    </message>
    <message>
      <source>Net, we pay</source>
      <translation>Saldo a debito</translation>
    </message>
    <message>
      <source>Net, we receive</source>
      <translation>Saldo a credito</translation>
    </message>
    <message>
      <source>No application that may have stood explains the result.</source>
      <translation>Nessuna delle domande che potevano essere valide spiega il risultato.</translation>
    </message>
    <message>
      <source>No cash is due.</source>
      <translation>Nessun contante da regolare.</translation>
    </message>
    <message>
      <source>No contract has come. One follows each OPTES bid that is filled.</source>
      <translation>Non è arrivato alcun contratto. Ne segue uno a ogni offerta OPTES accolta.</translation>
    </message>
    <message>
      <source>No contract {number} has come.</source>
      <translation>Non è arrivato alcun contratto {number}.</translation>
    </message>
    <message>
      <source>No other message confirms those figures.</source>
      <translation>Nessun altro messaggio conferma quelle cifre.</translation>
    </message>
    <message>
      <source>Nominal of {isin} bought back</source>
      <translation>Nominale di {isin} riacquistato</translation>
    </message>
    <message>
      <source>Nominal to deliver</source>
      <translation>Nominale da consegnare</translation>
    </message>
    <message>
      <source>Not checked</source>
      <translation>Non verificato</translation>
    </message>
    <message>
      <source>Note</source>
      <translation>Nota</translation>
    </message>
    <message>
      <source>One of our own bids is better.</source>
      <translation>Una delle nostre offerte è migliore.</translation>
    </message>
    <message>
      <source>Our bids against the clearing level</source>
      <translation>Le nostre offerte rispetto al livello di aggiudicazione</translation>
    </message>
    <message>
      <source>Our calculation</source>
      <translation>Nostro calcolo</translation>
    </message>
    <message>
      <source>Our entitlement (6X4) has not come.</source>
      <translation>La nostra quota di diritto (6X4) non è arrivata.</translation>
    </message>
    <message>
      <source>Our figure is from our own result.</source>
      <translation>La nostra cifra viene dal nostro risultato.</translation>
    </message>
    <message>
      <source>Our own part alone comes to that much.</source>
      <translation>La sola nostra parte arriva a tanto.</translation>
    </message>
    <message>
      <source>Our {answer} was returned.</source>
      <translation>La nostra spunta {answer} è stata respinta.</translation>
    </message>
    <message>
      <source>Placement leg: {title}</source>
      <translation>Collocamento: {title}</translation>
    </message>
    <message>
      <source>Placement leg; the purchase leg is unknown: {title}</source>
      <translation>Collocamento; il riacquisto non è noto: {title}</translation>
    </message>
    <message>
      <source>Purchase leg and net</source>
      <translation>Riacquisto e saldo</translation>
    </message>
    <message>
      <source>Purchase leg before accrued interest, {isin}: {title}</source>
      <translation>Riacquisto, dietimi esclusi, {isin}: {title}</translation>
    </message>
    <message>
      <source>Purchase leg of</source>
      <translation>Riacquisto del concambio</translation>
    </message>
    <message>
      <source>Purchase leg, {isin}: {title}</source>
      <translation>Riacquisto, {isin}: {title}</translation>
    </message>
    <message>
      <source>Purchase of {isin}</source>
      <translation>Riacquisto di {isin}</translation>
    </message>
    <message>
      <source>Reconciliation</source>
      <translation>Riconciliazione</translation>
    </message>
    <message>
      <source>Record {answer}</source>
      <translation>Registra {answer}</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Risultato</translation>
    </message>
    <message>
      <source>Send {answer}</source>
      <translation>Invia {answer}</translation>
    </message>
    <message>
      <source>Settlement of the purchase of {isin}</source>
      <translation>Regolamento del riacquisto di {isin}</translation>
    </message>
    <message>
      <source>Terms</source>
      <translation>Condizioni</translation>
    </message>
    <message>
      <source>That is the amount on offer.</source>
      <translation>È l'importo in asta.</translation>
    </message>
    <message>
      <source>That is the minimum allotment.</source>
      <translation>È l'importo minimo assegnabile.</translation>
    </message>
    <message>
      <source>That is the total allotted.</source>
      <translation>È il totale assegnato.</translation>
    </message>
    <message>
      <source>The Bank already has our SI, and may have sent the cash for settlement (OPTES art. 8.1). It may return a NO, so telephone it first.</source>
      <translation>La Banca ha già il nostro SI, e può aver inviato l'importo al regolamento (OPTES art. 8.1). Potrebbe respingere un NO: telefonarle prima.</translation>
    </message>
    <message>
      <source>The Bank already has this answer.</source>
      <translation>La Banca ha già ricevuto questa spunta.</translation>
    </message>
    <message>
      <source>The Bank holds no answer of ours.</source>
      <translation>Alla Banca non risulta alcuna nostra spunta.</translation>
    </message>
    <message>
      <source>The Bank says {figure}; our fitted method, which is not official, gives {ours}.</source>
      <translation>La Banca indica {figure}; la nostra stima, che non è ufficiale, dà {ours}.</translation>
    </message>
    <message>
      <source>The Bank says {figure}; we lack the terms or the method.</source>
      <translation>La Banca indica {figure}; ci mancano le condizioni o il metodo.</translation>
    </message>
    <message>
      <source>The Bank still holds our {answer}.</source>
      <translation>Alla Banca risulta ancora il nostro {answer}.</translation>
    </message>
    <message>
      <source>The amount fits our bids, but the tender's result has not come.</source>
      <translation>L'importo è compatibile con le nostre offerte, ma il risultato dell'asta non è arrivato.</translation>
    </message>
    <message>
      <source>The answer was due on {day}. The Bank returns a message that is dated on another day (522), so be ready to answer by telephone and fax.</source>
      <translation>La spunta andava data il {day}. La Banca respinge un messaggio con un'altra data (522): prepararsi a darla per telefono e fax.</translation>
    </message>
    <message>
      <source>The buyback price comes only by news feed.</source>
      <translation>Il prezzo di riacquisto è diffuso solo sui circuiti informativi.</translation>
    </message>
    <message>
      <source>The buyback price is per 100 of nominal, such as 101.25.</source>
      <translation>Il prezzo di riacquisto è per 100 di nominale, ad esempio 101,25.</translation>
    </message>
    <message>
      <source>The contract has changed, or been answered, since you looked.</source>
      <translation>Nel frattempo il contratto è cambiato, o è stato spuntato.</translation>
    </message>
    <message>
      <source>The contract has no repayment date.</source>
      <translation>Il contratto non ha data di rientro.</translation>
    </message>
    <message>
      <source>The deal was agreed outside this desk's bids.</source>
      <translation>L'operazione è stata pattuita al di fuori delle offerte di questo desk.</translation>
    </message>
    <message>
      <source>The figures are the same.</source>
      <translation>Ne risultano le stesse cifre.</translation>
    </message>
    <message>
      <source>The file's name must end in .xlsx or .csv, or in .fix for trades.</source>
      <translation>Il nome del file deve terminare in .xlsx o .csv, oppure in .fix per le operazioni.</translation>
    </message>
    <message>
      <source>The message does not give the price of every bid.</source>
      <translation>Il messaggio non riporta il prezzo di ogni offerta.</translation>
    </message>
    <message>
      <source>The message gives no marginal level.</source>
      <translation>Il messaggio non riporta il livello marginale.</translation>
    </message>
    <message>
      <source>The other figures</source>
      <translation>Le altre cifre</translation>
    </message>
    <message>
      <source>The terms lack the accrued interest or the index ratio.</source>
      <translation>Nelle condizioni mancano i dietimi o il coefficiente di indicizzazione.</translation>
    </message>
    <message>
      <source>They depend on the figures that differ.</source>
      <translation>Dipendono dalle cifre che differiscono.</translation>
    </message>
    <message>
      <source>This auction is not an exchange.</source>
      <translation>Quest'asta non è un concambio.</translation>
    </message>
    <message>
      <source>This is based on a result that differs from our figures.</source>
      <translation>Si basa su un risultato che differisce dai nostri calcoli.</translation>
    </message>
    <message>
      <source>Those figures are themselves in question.</source>
      <translation>Quelle cifre sono a loro volta in dubbio.</translation>
    </message>
    <message>
      <source>To answer SI despite a difference, give a reason.</source>
      <translation>Per dare la spunta SI nonostante una differenza, indicare un motivo.</translation>
    </message>
    <message>
      <source>Under the current terms, the Bank excludes or corrects some of our bids. It reads them as: {bids}</source>
      <translation>Alle condizioni attuali la Banca esclude o corregge alcune nostre offerte. Le legge così: {bids}</translation>
    </message>
    <message>
      <source>We are entitled to € {amount}, {share}% of the offer.</source>
      <translation>Abbiamo diritto a € {amount}, il {share}% dell'importo in asta.</translation>
    </message>
    <message>
      <source>We cannot tell which bids of ours, if any, were in the auction.</source>
      <translation>Non sappiamo quali nostre offerte abbiano partecipato all'asta, né se ve ne fossero.</translation>
    </message>
    <message>
      <source>We do not have that dealer's bids.</source>
      <translation>Non abbiamo le offerte di quell'operatore.</translation>
    </message>
    <message>
      <source>We do not have the auction's terms.</source>
      <translation>Non abbiamo le condizioni dell'asta.</translation>
    </message>
    <message>
      <source>We do not have the ordinary auction's result.</source>
      <translation>Non abbiamo il risultato dell'asta ordinaria.</translation>
    </message>
    <message>
      <source>We do not know which application stood.</source>
      <translation>Non sappiamo quale domanda fosse valida.</translation>
    </message>
    <message>
      <source>We do not know which bids were filled.</source>
      <translation>Non sappiamo quali offerte siano state accolte.</translation>
    </message>
    <message>
      <source>We know of no exchange {id} with securities to deliver.</source>
      <translation>Non risulta un concambio {id} con titoli da versare.</translation>
    </message>
    <message>
      <source>Who at the Bank took it</source>
      <translation>Chi l'ha ricevuta in Banca</translation>
    </message>
    <message>
      <source>a multiple of {tick}</source>
      <translation>un multiplo di {tick}</translation>
    </message>
    <message>
      <source>a recovery form</source>
      <translation>un modulo di recovery</translation>
    </message>
    <message>
      <source>above zero, as every bid must be</source>
      <translation>sopra lo zero, come ogni offerta</translation>
    </message>
    <message>
      <source>at most {amount}</source>
      <translation>al massimo {amount}</translation>
    </message>
    <message>
      <source>before accrued interest</source>
      <translation>dietimi esclusi</translation>
    </message>
    <message>
      <source>cash unknown</source>
      <translation>controvalore non noto</translation>
    </message>
    <message>
      <source>disputed</source>
      <translation>contestato</translation>
    </message>
    <message>
      <source>in this rehearsal, {price}</source>
      <translation>in questa prova, {price}</translation>
    </message>
    <message>
      <source>near {price}</source>
      <translation>vicino a {price}</translation>
    </message>
    <message>
      <source>no worse than {rate}</source>
      <translation>non peggiore di {rate}</translation>
    </message>
    <message>
      <source>not checked</source>
      <translation>non verificato</translation>
    </message>
    <message>
      <source>nothing</source>
      <translation>nulla</translation>
    </message>
    <message>
      <source>required</source>
      <translation>obbligatorio</translation>
    </message>
    <message>
      <source>the numbers on its news-feed pages</source>
      <translation>i numeri sulle sue pagine dei circuiti informativi</translation>
    </message>
    <message>
      <source>within the limit of {rate}</source>
      <translation>entro il tasso limite di {rate}</translation>
    </message>
    <message>
      <source>{amount} times its ratio</source>
      <translation>{amount} per il rapporto di concambio</translation>
    </message>
    <message>
      <source>{figure}, as fitted</source>
      <translation>{figure}, come stimato</translation>
    </message>
    <message>
      <source>{net}, before the purchase's accrued interest</source>
      <translation>{net}, esclusi i dietimi del riacquisto</translation>
    </message>
    <message>
      <source>{what}, IN DOUBT</source>
      <translation>{what}, IN DUBBIO</translation>
    </message>
  </context>
  <context>
    <name>shell</name>
    <message>
      <source>&amp;Desk</source>
      <translation>&amp;Desk</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>&amp;Aiuto</translation>
    </message>
    <message>
      <source>&amp;View</source>
      <translation>&amp;Visualizza</translation>
    </message>
    <message>
      <source>Amend</source>
      <translation>Modifica</translation>
    </message>
    <message>
      <source>Asta Desk is already open on {path}, perhaps under another login of this PC. Use that window, or have it closed.</source>
      <translation>Asta Desk è già aperto su {path}, forse con un'altra utenza di questo PC. Usare quella finestra, o farla chiudere.</translation>
    </message>
    <message>
      <source>Asta Desk is already open on {path}. Use that window.</source>
      <translation>Asta Desk è già aperto su {path}. Usare quella finestra.</translation>
    </message>
    <message>
      <source>At the Bank</source>
      <translation>Presso la Banca</translation>
    </message>
    <message>
      <source>Back up the journal…</source>
      <translation>Backup del giornale…</translation>
    </message>
    <message>
      <source>Cancelled…</source>
      <translation>Annullata…</translation>
    </message>
    <message>
      <source>Close, although this is unfinished?</source>
      <translation>Chiudere, anche se resta qualcosa in sospeso?</translation>
    </message>
    <message>
      <source>Cut-off extended…</source>
      <translation>Proroga…</translation>
    </message>
    <message>
      <source>Enter by hand…</source>
      <translation>Inserisci a mano…</translation>
    </message>
    <message>
      <source>FOR IT</source>
      <translation>PER I SISTEMISTI</translation>
    </message>
    <message>
      <source>FOR THE BACK OFFICE</source>
      <translation>PER IL BACK OFFICE</translation>
    </message>
    <message>
      <source>FOR TRADERS</source>
      <translation>PER I TRADER</translation>
    </message>
    <message>
      <source>Form's outcome…</source>
      <translation>Esito del modulo…</translation>
    </message>
    <message>
      <source>GUIDES</source>
      <translation>GUIDE</translation>
    </message>
    <message>
      <source>Key test…</source>
      <translation>Test delle chiavi…</translation>
    </message>
    <message>
      <source>Keys</source>
      <translation>Chiavi</translation>
    </message>
    <message>
      <source>Manual</source>
      <translation>Manuale</translation>
    </message>
    <message>
      <source>Mark as reviewed</source>
      <translation>Segna come riesaminata</translation>
    </message>
    <message>
      <source>Morning check</source>
      <translation>Controllo del mattino</translation>
    </message>
    <message>
      <source>No auction has been announced yet. Announcements appear here as they arrive. If the network is down, enter the auction by hand.</source>
      <translation>Nessuna asta è stata ancora annunciata. Gli annunci compaiono qui appena arrivano. Se la rete non funziona, inserire l'asta a mano.</translation>
    </message>
    <message>
      <source>Not cancelled…</source>
      <translation>Non annullata…</translation>
    </message>
    <message>
      <source>Nothing to review: the bids cannot be sent as they are.</source>
      <translation>Nessun riepilogo: così come sono, le offerte non si possono inviare.</translation>
    </message>
    <message>
      <source>Nothing was sent. Ctrl+Enter opens the review, and Ctrl+S sends from there.</source>
      <translation>Nessun invio. Ctrl+Invio apre il riepilogo, e da lì Ctrl+S invia.</translation>
    </message>
    <message>
      <source>People…</source>
      <translation>Utenti…</translation>
    </message>
    <message>
      <source>Quit</source>
      <translation>Esci</translation>
    </message>
    <message>
      <source>REFERENCE, IN ENGLISH</source>
      <translation>APPROFONDIMENTI, IN INGLESE</translation>
    </message>
    <message>
      <source>Record (PDF)…</source>
      <translation>Scheda (PDF)…</translation>
    </message>
    <message>
      <source>Record that the news feed says {title} is cancelled? No seat can then bid in it. This sends nothing, and withdraws no bids.</source>
      <translation>Registrare che, secondo i circuiti informativi, l'asta {title} è annullata? Nessuna postazione potrà più presentarvi offerte. Non si invia nulla e non si revoca alcuna offerta.</translation>
    </message>
    <message>
      <source>Record what the Bank says, by telephone, that it holds</source>
      <translation>Registra ciò che, al telefono, risulta alla Banca</translation>
    </message>
    <message>
      <source>Record what the news feed says about a cancellation</source>
      <translation>Registra ciò che i circuiti informativi dicono di un annullamento</translation>
    </message>
    <message>
      <source>Save a support bundle…</source>
      <translation>Salva un pacchetto di assistenza…</translation>
    </message>
    <message>
      <source>Screens</source>
      <translation>Schermate</translation>
    </message>
    <message>
      <source>Settings…</source>
      <translation>Impostazioni…</translation>
    </message>
    <message>
      <source>Show earlier</source>
      <translation>Mostra precedenti</translation>
    </message>
    <message>
      <source>Sign in…</source>
      <translation>Accedi…</translation>
    </message>
    <message>
      <source>Sign out</source>
      <translation>Disconnetti</translation>
    </message>
    <message>
      <source>The Bank says…</source>
      <translation>Risulta alla Banca…</translation>
    </message>
    <message>
      <source>The journal is unavailable, and this seat knows of no auction. To bid by recovery form, enter the auction by hand.</source>
      <translation>Il giornale non è disponibile e a questa postazione non risulta alcuna asta. Per partecipare con il modulo di recovery, inserire l'asta a mano.</translation>
    </message>
    <message>
      <source>The picture could not be saved as {path}.</source>
      <translation>Impossibile salvare l'immagine come {path}.</translation>
    </message>
    <message>
      <source>This seat was idle, and has locked. The draft is kept.</source>
      <translation>La postazione si è bloccata per inattività. La bozza è conservata.</translation>
    </message>
    <message>
      <source>Undo the record that {title} was cancelled?</source>
      <translation>Ritirare la registrazione dell'annullamento di {title}?</translation>
    </message>
    <message>
      <source>Withdraw…</source>
      <translation>Revoca…</translation>
    </message>
  </context>
  <context>
    <name>simulator</name>
    <message>
      <source>Link down: it was cut for a drill.</source>
      <translation>Collegamento interrotto per esercitazione.</translation>
    </message>
  </context>
  <context>
    <name>tables</name>
    <message>
      <source>--columns: {cause}</source>
      <translation>--columns: {cause}</translation>
    </message>
    <message>
      <source>An answer is kept for every table with these headings, at every seat.</source>
      <translation>La risposta vale per ogni tabella con queste intestazioni, in tutte le postazioni.</translation>
    </message>
    <message>
      <source>Answers</source>
      <translation>Risposte</translation>
    </message>
    <message>
      <source>Column {letter}:</source>
      <translation>Colonna {letter}:</translation>
    </message>
    <message>
      <source>Forget the answers</source>
      <translation>Elimina le risposte</translation>
    </message>
    <message>
      <source>Give this answer</source>
      <translation>Rispondi</translation>
    </message>
    <message>
      <source>Headings</source>
      <translation>Intestazioni</translation>
    </message>
    <message>
      <source>It is now the reference.</source>
      <translation>Ora è il riferimento.</translation>
    </message>
    <message>
      <source>Kept answers</source>
      <translation>Risposte memorizzate</translation>
    </message>
    <message>
      <source>Kept for this layout: {answers} ({author}).</source>
      <translation>Memorizzato per questo schema: {answers} ({author}).</translation>
    </message>
    <message>
      <source>Market level {level} ({source}, {age}).</source>
      <translation>Livello di mercato {level} ({source}, {age}).</translation>
    </message>
    <message>
      <source>Press its number, then Enter.</source>
      <translation>Premere il numero, poi Invio.</translation>
    </message>
    <message>
      <source>Read again</source>
      <translation>Rileggi</translation>
    </message>
    <message>
      <source>Show the sheet (F7)</source>
      <translation>Mostra il foglio (F7)</translation>
    </message>
    <message>
      <source>The column's role</source>
      <translation>Ruolo della colonna</translation>
    </message>
    <message>
      <source>The sheet</source>
      <translation>Il foglio</translation>
    </message>
    <message>
      <source>The table has no headings, so an answer holds only this once.</source>
      <translation>La tabella non ha intestazioni, quindi la risposta vale solo per questa volta.</translation>
    </message>
    <message>
      <source>The typed reference, {level}, stays.</source>
      <translation>Resta il riferimento digitato, {level}.</translation>
    </message>
    <message>
      <source>There is no table to show. Paste one, or open a file.</source>
      <translation>Non c'è una tabella da mostrare. Incollarne una o aprire un file.</translation>
    </message>
    <message>
      <source>This seat knows of no kept answers.</source>
      <translation>A questa postazione non risultano risposte memorizzate.</translation>
    </message>
    <message>
      <source>To change an answer, read a table with those headings, and press F7.</source>
      <translation>Per cambiare una risposta, leggere una tabella con quelle intestazioni e premere F7.</translation>
    </message>
    <message>
      <source>another line</source>
      <translation>altro titolo</translation>
    </message>
    <message>
      <source>bond to deliver</source>
      <translation>titolo da versare</translation>
    </message>
    <message>
      <source>buy or sell</source>
      <translation>acquisto o vendita</translation>
    </message>
    <message>
      <source>cash value</source>
      <translation>controvalore</translation>
    </message>
    <message>
      <source>client or own account</source>
      <translation>cliente o conto proprio</translation>
    </message>
    <message>
      <source>client's name</source>
      <translation>nome del cliente</translation>
    </message>
    <message>
      <source>dead row</source>
      <translation>riga annullata</translation>
    </message>
    <message>
      <source>headings</source>
      <translation>intestazioni</translation>
    </message>
    <message>
      <source>ignored column</source>
      <translation>colonna ignorata</translation>
    </message>
    <message>
      <source>line's security</source>
      <translation>titolo in asta</translation>
    </message>
    <message>
      <source>live or dead</source>
      <translation>valida o annullata</translation>
    </message>
    <message>
      <source>live row</source>
      <translation>riga valida</translation>
    </message>
    <message>
      <source>market level</source>
      <translation>livello di mercato</translation>
    </message>
    <message>
      <source>nominal amount</source>
      <translation>importo nominale</translation>
    </message>
    <message>
      <source>note row</source>
      <translation>nota</translation>
    </message>
    <message>
      <source>order reference</source>
      <translation>riferimento dell'ordine</translation>
    </message>
    <message>
      <source>pasted table</source>
      <translation>tabella incollata</translation>
    </message>
    <message>
      <source>quote or limit</source>
      <translation>quotazione o limite</translation>
    </message>
    <message>
      <source>row read</source>
      <translation>riga letta</translation>
    </message>
    <message>
      <source>running total</source>
      <translation>totale progressivo</translation>
    </message>
    <message>
      <source>title row</source>
      <translation>dicitura</translation>
    </message>
    <message>
      <source>total row</source>
      <translation>riga di totale</translation>
    </message>
    <message>
      <source>{count} days old</source>
      <translation>di {count} giorni fa</translation>
    </message>
    <message>
      <source>{count} hours old</source>
      <translation>di {count} ore fa</translation>
    </message>
    <message>
      <source>{count} min old</source>
      <translation>di {count} min fa</translation>
    </message>
    <message>
      <source>{name} is given twice.</source>
      <translation>{name} compare due volte.</translation>
    </message>
    <message>
      <source>“{name}” is not one of: {names}.</source>
      <translation>«{name}» non è tra: {names}.</translation>
    </message>
    <message>
      <source>“{text}” is not a pair such as amount=E.</source>
      <translation>«{text}» non è una coppia come amount=E.</translation>
    </message>
    <message>
      <source>← → choose a column, and Tab goes to its role.</source>
      <translation>← → scelgono una colonna, Tab passa al suo ruolo.</translation>
    </message>
  </context>
  <context>
    <name>ticket</name>
    <message>
      <source>A spreadsheet copies figures as it shows them, which may be rounded.</source>
      <translation>Un foglio di calcolo copia le cifre come le mostra, quindi anche arrotondate.</translation>
    </message>
    <message>
      <source>Another auction is on screen now, so nothing was changed.</source>
      <translation>Ora è sullo schermo un'altra asta, quindi nulla è cambiato.</translation>
    </message>
    <message>
      <source>Bids</source>
      <translation>Offerte</translation>
    </message>
    <message>
      <source>Clear</source>
      <translation>Svuota</translation>
    </message>
    <message>
      <source>Copy from an earlier auction…</source>
      <translation>Copia da un'asta precedente…</translation>
    </message>
    <message>
      <source>Copy the grid</source>
      <translation>Copia la griglia</translation>
    </message>
    <message>
      <source>Last edited by {user} on {seat}, {time}</source>
      <translation>Ultima modifica di {user} su {seat}, {time}</translation>
    </message>
    <message>
      <source>Open a file…</source>
      <translation>Apri un file…</translation>
    </message>
    <message>
      <source>Or paste from a spreadsheet, or drop a file here.</source>
      <translation>Oppure incollare da Excel, o trascinare qui un file.</translation>
    </message>
    <message>
      <source>Paste from a spreadsheet…</source>
      <translation>Incolla da un foglio di calcolo…</translation>
    </message>
    <message>
      <source>Recovery…</source>
      <translation>Recovery…</translation>
    </message>
    <message>
      <source>Review…</source>
      <translation>Rivedi…</translation>
    </message>
    <message>
      <source>Take their draft</source>
      <translation>Prendi la bozza del collega</translation>
    </message>
    <message>
      <source>The Bank would take these bids unchanged.</source>
      <translation>La Banca accetterebbe queste offerte senza rettifiche.</translation>
    </message>
    <message>
      <source>The draft is not saved yet. {reason}</source>
      <translation>La bozza non è ancora salvata. {reason}</translation>
    </message>
    <message>
      <source>There is no reference to count from (Ctrl+L).</source>
      <translation>Manca il riferimento da cui contare (Ctrl+L).</translation>
    </message>
    <message>
      <source>Type a bid. Amounts are in millions.</source>
      <translation>Scrivere un'offerta. Gli importi sono in milioni.</translation>
    </message>
    <message>
      <source>Type a bid. An amount can be written in full, or as 50m or 50 mln.</source>
      <translation>Scrivere un'offerta. L'importo si scrive per intero, o come 50m o 50 mln.</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Annulla la modifica</translation>
    </message>
    <message>
      <source>Use this value (Alt+{key})</source>
      <translation>Usa questo valore (Alt+{key})</translation>
    </message>
    <message>
      <source>{column}, row {row}</source>
      <translation>{column}, riga {row}</translation>
    </message>
  </context>
  <context>
    <name>watching</name>
    <message>
      <source>A ceiling is set.</source>
      <translation>È impostato un massimale.</translation>
    </message>
    <message>
      <source>A key has changed. Run a key test: {names}.</source>
      <translation>Una chiave è cambiata. Eseguire il test delle chiavi: {names}.</translation>
    </message>
    <message>
      <source>A rehearsal cannot show that the desk is ready.</source>
      <translation>Una prova non può dimostrare che il desk è pronto.</translation>
    </message>
    <message>
      <source>A second person's approval is required, but there are no users to give it.</source>
      <translation>È richiesta l'approvazione di una seconda persona, ma non ci sono utenti che possano darla.</translation>
    </message>
    <message>
      <source>Alarms</source>
      <translation>Allarmi</translation>
    </message>
    <message>
      <source>All {count} (F8)</source>
      <translation>Tutti: {count} (F8)</translation>
    </message>
    <message>
      <source>Backups are restricted to a role, but the desk has no users.</source>
      <translation>I backup sono riservati a un ruolo, ma il desk non ha utenti.</translation>
    </message>
    <message>
      <source>Carry over…</source>
      <translation>Trasferisci…</translation>
    </message>
    <message>
      <source>Check again</source>
      <translation>Ricontrolla</translation>
    </message>
    <message>
      <source>Checking…</source>
      <translation>Controllo in corso…</translation>
    </message>
    <message>
      <source>Clock</source>
      <translation>Orologio</translation>
    </message>
    <message>
      <source>Contract {number}: {state}. Its answer is due on {day}.</source>
      <translation>Contratto {number}: {state}. La spunta va data il {day}.</translation>
    </message>
    <message>
      <source>Disk</source>
      <translation>Disco</translation>
    </message>
    <message>
      <source>Forms would bear the example's name ({name}).</source>
      <translation>I moduli porterebbero il nome dell'esempio ({name}).</translation>
    </message>
    <message>
      <source>Key file's passphrase</source>
      <translation>Password del file della chiave</translation>
    </message>
    <message>
      <source>Link</source>
      <translation>Collegamento</translation>
    </message>
    <message>
      <source>Mail server</source>
      <translation>Server di posta</translation>
    </message>
    <message>
      <source>No ceiling is set: nothing stops an outsized bid.</source>
      <translation>Nessun massimale è impostato: nulla ferma un'offerta di importo abnorme.</translation>
    </message>
    <message>
      <source>No e-mail-to-fax service is set: faxes must go from a fax machine.</source>
      <translation>Nessun servizio fax via e-mail è impostato: per un fax serve l'apparecchio.</translation>
    </message>
    <message>
      <source>No mail server is set, so a form must go from your own mail client.</source>
      <translation>Nessun server di posta è impostato: un modulo va inviato dal proprio programma di posta.</translation>
    </message>
    <message>
      <source>No signer is set. A rehearsal lends you a practice signer.</source>
      <translation>Nessun firmatario è impostato. In prova si usa un firmatario fittizio.</translation>
    </message>
    <message>
      <source>Not checked: a rehearsal reaches no mail server.</source>
      <translation>Non verificato: in prova non si contatta alcun server di posta.</translation>
    </message>
    <message>
      <source>Not measured today: that needs a reply from the Bank.</source>
      <translation>Non misurato oggi: serve una risposta della Banca.</translation>
    </message>
    <message>
      <source>OPTES cash falls due on {day}: we pay {cash}, for {what}. Fund the account, since a failed payment is penalised (OPTES art. 8 and 10).</source>
      <translation>Scadenza OPTES il {day}: paghiamo {cash}, per {what}. Alimentare il conto, perché il mancato pagamento comporta penali (OPTES art. 8 e 10).</translation>
    </message>
    <message>
      <source>Over verified TLS, {host} agreed to take mail from {sender} to an outside address. None was sent, so its checks on the content were not tried.</source>
      <translation>Su TLS verificato, {host} accetta posta da {sender} verso un indirizzo esterno. Nulla è stato inviato, quindi i controlli sul contenuto non sono stati provati.</translation>
    </message>
    <message>
      <source>Read (F8)</source>
      <translation>Leggi (F8)</translation>
    </message>
    <message>
      <source>Rehearsal only. {text}</source>
      <translation>Solo in prova. {text}</translation>
    </message>
    <message>
      <source>Repair…</source>
      <translation>Ripara…</translation>
    </message>
    <message>
      <source>Rome {time}</source>
      <translation>Roma {time}</translation>
    </message>
    <message>
      <source>Run a key test.</source>
      <translation>Eseguire il test delle chiavi.</translation>
    </message>
    <message>
      <source>Seen</source>
      <translation>Visto</translation>
    </message>
    <message>
      <source>Set up your own desk…</source>
      <translation>Configura il desk…</translation>
    </message>
    <message>
      <source>Show</source>
      <translation>Mostra</translation>
    </message>
    <message>
      <source>Some things need a look.</source>
      <translation>Alcuni punti sono da verificare.</translation>
    </message>
    <message>
      <source>Test both keys</source>
      <translation>Test di entrambe le chiavi</translation>
    </message>
    <message>
      <source>The ABI code is the example's, {abi}.</source>
      <translation>Il codice ABI è quello dell'esempio, {abi}.</translation>
    </message>
    <message>
      <source>The Bank has not acknowledged our message.</source>
      <translation>La Banca non ha confermato il nostro messaggio.</translation>
    </message>
    <message>
      <source>The data folder's disk has {gb} GB free.</source>
      <translation>Il disco della cartella dei dati ha {gb} GB liberi.</translation>
    </message>
    <message>
      <source>The desk is not ready.</source>
      <translation>Il desk non è pronto.</translation>
    </message>
    <message>
      <source>The desk is ready.</source>
      <translation>Il desk è pronto.</translation>
    </message>
    <message>
      <source>The disk of {path} has only {mb} MB free. Make room: a full disk can stop every message.</source>
      <translation>Il disco di {path} ha solo {mb} MB liberi. Liberare spazio: un disco pieno può fermare ogni messaggio.</translation>
    </message>
    <message>
      <source>The journal still lacks events from {seats}, so bids, orders and answers to contracts may be missing. Open Asta Desk there.</source>
      <translation>Nel giornale mancano ancora eventi di {seats}, quindi possono mancare offerte, ordini e spunte dei contratti. Aprire Asta Desk su quella postazione.</translation>
    </message>
    <message>
      <source>The room left in {path} is unknown: {cause}.</source>
      <translation>Lo spazio libero in {path} non è noto: {cause}.</translation>
    </message>
    <message>
      <source>There is more than one administrator.</source>
      <translation>C'è più di un amministratore.</translation>
    </message>
    <message>
      <source>This PC's clock is within a second of the Bank's.</source>
      <translation>L'orologio del PC differisce da quello della Banca per meno di un secondo.</translation>
    </message>
    <message>
      <source>This PC's clock is {seconds} s ahead of the Bank's.</source>
      <translation>L'orologio del PC è avanti di {seconds} s su quello della Banca.</translation>
    </message>
    <message>
      <source>This PC's clock is {seconds} s behind the Bank's, so cut-offs come sooner than shown.</source>
      <translation>L'orologio del PC è indietro di {seconds} s su quello della Banca: i termini scadono prima di quanto indicato.</translation>
    </message>
    <message>
      <source>This seat has not seen the desk's users.</source>
      <translation>Questa postazione non ha visto gli utenti del desk.</translation>
    </message>
    <message>
      <source>Three consecutive operation days in recovery. The fourth brings suspension (securities art. 15.10).</source>
      <translation>Tre giornate consecutive di operazioni in recovery. La quarta comporta la sospensione (titoli, art. 15.10).</translation>
    </message>
    <message>
      <source>We answered SI despite this difference, with a reason.</source>
      <translation>Abbiamo dato la spunta SI nonostante la differenza, con una motivazione.</translation>
    </message>
    <message>
      <source>We have already answered SI. Telephone the Bank.</source>
      <translation>Abbiamo già dato la spunta SI. Telefonare alla Banca.</translation>
    </message>
    <message>
      <source>We have sent no securities message for twelve months. The Bank may call us to a test session, and suspends a dealer that misses it (securities art. 18.1 and 19.1).</source>
      <translation>Da dodici mesi non inviamo messaggi per i titoli. La Banca può convocarci a una sessione di collaudo, e sospende l'operatore che non vi partecipa (titoli, art. 18.1 e 19.1).</translation>
    </message>
    <message>
      <source>Whether {user} may send as {sender} shows only on a real e-mail.</source>
      <translation>Solo una vera e-mail mostra se {user} può inviare come {sender}.</translation>
    </message>
    <message>
      <source>a message has not left the outbox</source>
      <translation>un messaggio è fermo nella cartella di uscita</translation>
    </message>
    <message>
      <source>a recovery form is made, and not sent. Send it or discard it.</source>
      <translation>un modulo di recovery è preparato e non inviato. Inviarlo o scartarlo.</translation>
    </message>
    <message>
      <source>approved by {name}, and not yet sent.</source>
      <translation>approvata da {name}, e non ancora inviata.</translation>
    </message>
    <message>
      <source>ask the Bank whether it has our recovery form.</source>
      <translation>chiedere alla Banca se ha il nostro modulo di recovery.</translation>
    </message>
    <message>
      <source>bids were read out by telephone, and have no form. Make it, or retract them.</source>
      <translation>sono state dettate offerte per telefono, e manca il modulo. Prepararlo, oppure ritirare le offerte.</translation>
    </message>
    <message>
      <source>clock {seconds} s</source>
      <translation>orologio {seconds} s</translation>
    </message>
    <message>
      <source>its price is now known, and our bid is € {amount} more than the orders whose limits accept that price.</source>
      <translation>il prezzo ora è noto, e la nostra offerta supera di € {amount} gli ordini il cui limite accetta quel prezzo.</translation>
    </message>
    <message>
      <source>journal unavailable: no message can be sent</source>
      <translation>giornale non disponibile: impossibile inviare messaggi</translation>
    </message>
    <message>
      <source>last reply at {time}</source>
      <translation>ultima risposta alle {time}</translation>
    </message>
    <message>
      <source>link down</source>
      <translation>collegamento interrotto</translation>
    </message>
    <message>
      <source>link not tested today</source>
      <translation>collegamento non provato oggi</translation>
    </message>
    <message>
      <source>link up, last reply in {seconds} s</source>
      <translation>collegato, ultima risposta in {seconds} s</translation>
    </message>
    <message>
      <source>no certificate, so forms are signed by hand.</source>
      <translation>nessun certificato: i moduli si firmano a mano.</translation>
    </message>
    <message>
      <source>no contract has come for {missing} of the {allotted} allotted. Ask the Bank.</source>
      <translation>manca il contratto per {missing} su {allotted} assegnati. Chiedere alla Banca.</translation>
    </message>
    <message>
      <source>no reply to the message of {time}</source>
      <translation>nessuna risposta al messaggio delle {time}</translation>
    </message>
    <message>
      <source>no result has come since the cut-off of {time}. Ask the Bank.</source>
      <translation>nessun risultato dopo il termine delle {time}. Chiedere alla Banca.</translation>
    </message>
    <message>
      <source>no standing bid covers € {amount} of orders: {orders}.</source>
      <translation>nessuna offerta valida copre ordini per € {amount}: {orders}.</translation>
    </message>
    <message>
      <source>nobody may sign a recovery form today.</source>
      <translation>oggi nessuno può firmare un modulo di recovery.</translation>
    </message>
    <message>
      <source>our message was returned. {reason}</source>
      <translation>il nostro messaggio è stato respinto. {reason}</translation>
    </message>
    <message>
      <source>outcome unknown. {reason}</source>
      <translation>esito ignoto. {reason}</translation>
    </message>
    <message>
      <source>the Bank has not answered.</source>
      <translation>la Banca non ha risposto.</translation>
    </message>
    <message>
      <source>the Bank held a recovery form, and we do not know its bids. Ask the Bank.</source>
      <translation>la Banca aveva un modulo di recovery, di cui non conosciamo le offerte. Chiedere alla Banca.</translation>
    </message>
    <message>
      <source>the allocation to clients has not been confirmed.</source>
      <translation>la ripartizione tra i clienti non è stata confermata.</translation>
    </message>
    <message>
      <source>the certificate is for logging in, not for signing.</source>
      <translation>il certificato è di autenticazione, non di firma.</translation>
    </message>
    <message>
      <source>the certificate's last day is {day}.</source>
      <translation>l'ultimo giorno di validità del certificato è il {day}.</translation>
    </message>
    <message>
      <source>the cut-off is near, and the draft has not been sent.</source>
      <translation>il termine è vicino e la bozza non è stata inviata.</translation>
    </message>
    <message>
      <source>the draft has not been sent, and the announced cut-off is {time}. Check the extension that was entered.</source>
      <translation>la bozza non è stata inviata e il termine annunciato è alle {time}. Verificare la proroga inserita.</translation>
    </message>
    <message>
      <source>the draft has not been sent.</source>
      <translation>la bozza non è stata inviata.</translation>
    </message>
    <message>
      <source>the key file is there. Enter its passphrase to check it.</source>
      <translation>il file della chiave c'è. Inserirne la password per controllarlo.</translation>
    </message>
    <message>
      <source>the orders have changed since the approval, so approval is needed again.</source>
      <translation>gli ordini sono cambiati dopo l'approvazione, che va data di nuovo.</translation>
    </message>
    <message>
      <source>the result has come, but the cut-off is now later than the result. Ask the Bank which is right.</source>
      <translation>il risultato è arrivato, ma ora il termine è successivo al risultato. Chiedere alla Banca quale dei due vale.</translation>
    </message>
    <message>
      <source>the round has grown since the approval, so approval is needed again.</source>
      <translation>la tornata è cresciuta dopo l'approvazione, che va quindi data di nuovo.</translation>
    </message>
    <message>
      <source>the terms have changed. {changes}</source>
      <translation>le condizioni sono cambiate. {changes}</translation>
    </message>
    <message>
      <source>{auction}: these orders were changed at two seats, each unaware of the other: {orders}. The later change stands. Check them with the clients.</source>
      <translation>{auction}: questi ordini sono stati modificati da due postazioni, l'una all'insaputa dell'altra: {orders}. Vale la modifica più recente. Verificarli con i clienti.</translation>
    </message>
    <message>
      <source>{contract} was answered at two seats, each unaware of the other. The later answer is shown. Ask the Bank which it holds.</source>
      <translation>{contract} è stato spuntato da due postazioni, l'una all'insaputa dell'altra. È mostrata la spunta più recente. Chiedere alla Banca quale le risulta.</translation>
    </message>
    <message>
      <source>{host} accepted the sender {sender}, but not the trial address ({reason}). Mail to the outside is not proved.</source>
      <translation>{host} ha accettato il mittente {sender}, ma non l'indirizzo di prova ({reason}). L'invio all'esterno non è dimostrato.</translation>
    </message>
    <message>
      <source>{key}: due for change on {day}.</source>
      <translation>{key}: da sostituire dal {day}.</translation>
    </message>
    <message>
      <source>{key}: six months old since {day}. The Bank replaces keys at that age.</source>
      <translation>{key}: i sei mesi sono scaduti il {day}. La Banca sostituisce le chiavi ogni sei mesi.</translation>
    </message>
    <message>
      <source>{name} asks for approval.</source>
      <translation>{name} chiede l'approvazione.</translation>
    </message>
    <message>
      <source>{name}: call {phones}.</source>
      <translation>{name}: chiamare {phones}.</translation>
    </message>
    <message>
      <source>{name}: no key test has passed since {day}. The Bank replaces the keys every six months, so run one (Annex 1).</source>
      <translation>{name}: nessun test delle chiavi superato dal {day}. La Banca sostituisce le chiavi ogni sei mesi: eseguirne uno (Allegato 1).</translation>
    </message>
    <message>
      <source>{name}: the Bank's telephone number is not set.</source>
      <translation>{name}: il numero di telefono della Banca non è impostato.</translation>
    </message>
    <message>
      <source>{name}: “{phones}” is not a telephone number.</source>
      <translation>{name}: «{phones}» non è un numero di telefono.</translation>
    </message>
  </context>
</TS>
